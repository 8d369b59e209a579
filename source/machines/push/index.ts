// stackstep/push
export {ProgramError, type ErrorKind} from '../../core/errors.js';
export {Code} from './code.js';
export {parseOptions, readOptions, readOptionsFromFile} from './configuration.js';
export {Interpreter} from './interpreter.js';
export {defaultOptions, type Options} from './options.js';
export {parseCode} from './parser.js';
export {Stack, type StackFunctions} from './stack.js';
