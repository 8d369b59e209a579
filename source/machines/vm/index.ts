// stackstep/vm
export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {discard, type Sink} from '../../core/io/output.js';
export {assemble, type Assembled} from './language/assembler.js';
export {disassemble} from './language/disassembler.js';
export {defaultInstructions, type Instruction} from './runtime/instruction-set.js';
export {Opcode} from './runtime/instructions.js';
export type {TextSource} from './runtime/stdin.js';
export {Vm, type VmOptions, type Word} from './runtime/vm.js';
