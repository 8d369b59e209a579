// stackstep/push
export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {Code} from './language/code.js';
export {parseOptions, readOptions, readOptionsFromFile} from './language/configuration.js';
export {Interpreter} from './runtime/interpreter.js';
export {defaultOptions, type Options} from './language/options.js';
export {parseCode} from './language/parser.js';
export {Stack, type StackFunctions} from './runtime/stack.js';
