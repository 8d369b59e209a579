// stackstep/calc
export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {compile, type CompiledInstruction, type CompiledProgram} from './language/compile.js';
export {formatValue} from './runtime/format.js';
export type {Frame} from './runtime/frame.js';
export {Memory, type DebugInfo} from './runtime/memory.js';
export {textValue, type BoxedText as WideText} from './runtime/text.js';
export {Float, nil, typeOf, type Closure, type Native, type Value} from './runtime/values.js';
