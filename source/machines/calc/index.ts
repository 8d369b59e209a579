// stackstep/calc
export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {compile, type CompiledInstruction, type CompiledProgram} from './language/listing.js';
export {formatValue} from './model/format.js';
export type {DebugInfo} from './model/instruction.js';
export {Memory} from './runtime/memory.js';
export {textValue, type BoxedText as WideText} from './model/text.js';
export {Float, nil, typeOf, type Closure, type Frame, type Native, type Value} from './model/values.js';
