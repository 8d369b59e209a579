// stackstep/calc
export {ProgramError, type ErrorKind} from '../../core/errors.js';
export {compile, type CompiledInstruction, type CompiledProgram} from './compile.js';
export {formatValue} from './format.js';
export type {Frame} from './frame.js';
export {Memory, type DebugInfo} from './memory.js';
export {textValue, type WideText} from './text.js';
export {Float, nil, typeOf, type Closure, type Native, type Value} from './values.js';
