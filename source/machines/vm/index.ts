// stackstep/vm
export {ProgramError, type ErrorKind} from '../../core/errors.js';
export {discard, type Sink} from '../../core/output.js';
export {assemble, type Assembled} from './assembler.js';
export {disassemble} from './disassembler.js';
export {defaultInstructions, type Instruction} from './instructions.js';
export {Opcode} from './opcodes.js';
export type {TextSource} from './stdin.js';
export {Vm, type VmOptions, type Word} from './vm.js';
