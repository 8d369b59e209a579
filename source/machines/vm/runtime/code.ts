import type {Int} from '../../shared/int64.js';
import {Opcode, Trap} from '../opcodes.js';
import {builtInOpcode, type Instruction, type InstructionSet} from './instruction-set.js';

/** What running from one address would do, worked out beforehand and linked to what comes after. */
export class Decoded {
  operation: Opcode | Trap;
  readonly address: number;
  readonly operand: Int;
  /** The operand again, cut down to a small integer, for use as an address or count. */
  readonly index: number;
  /** The N of `call A N`. */
  readonly argumentCount: Int;
  next: Decoded = this;
  /** Where a jump or call goes. */
  target: Decoded = this;
  /** For an address outside the code: the instruction that led there, so that the fault can point at it. */
  reachedFrom: number | undefined = undefined;

  constructor(operation: Opcode | Trap, address: number, operand: Int = 0, argumentCount: Int = 0) {
    this.operation = operation;
    this.address = address;
    this.operand = operand;
    this.index = operand < 0 ? -1 : Math.min(Number(operand), 2 ** 29) | 0;
    this.argumentCount = argumentCount;
  }
}

const JUMPS: readonly number[] = [Opcode.Jump, Opcode.JumpIfZero, Opcode.JumpIfNotZero, Opcode.Call];

/** A program, decoded at every address: a jump may land on any of them. */
export class Code {
  readonly words: readonly Int[];
  readonly instructions: InstructionSet;
  readonly decoded: readonly Decoded[];

  constructor(words: readonly Int[], instructions: InstructionSet) {
    this.words = words;
    this.instructions = [...instructions];
    this.decoded = words.map((_, at) => new Decoded(this.#operationAt(at), at, words[at + 1], words[at + 2]));
    for (const each of this.decoded) this.link(each, each.address + this.sizeAt(each.address));
  }

  link(decoded: Decoded, nextAddress: number): Decoded {
    decoded.next = this.at(nextAddress, decoded.address);
    if (JUMPS.includes(decoded.operation)) decoded.target = this.at(decoded.operand, decoded.address);
    return decoded;
  }

  /** Going outside the code is legal; the fault comes when the next instruction is read. */
  at(address: Int, from: number | undefined): Decoded {
    if (typeof address === 'number' && address >= 0 && address < this.decoded.length) return this.decoded[address]!;
    return outside(address, from);
  }

  get length(): number {
    return this.words.length;
  }

  instructionAt(address: number): Instruction | undefined {
    return this.instructions[Number(this.words[address])];
  }

  operandsAt(address: number): Int[] {
    return this.words.slice(address + 1, address + this.sizeAt(address));
  }

  /** Whether a whole instruction can be read at an address. */
  isRunnable(address: number): boolean {
    return address + (this.instructionAt(address)?.args ?? Infinity) < this.length;
  }

  /** In words; 1 for a word that is no instruction. */
  sizeAt(address: number): number {
    return this.isRunnable(address) ? 1 + this.instructionAt(address)!.args : 1;
  }

  #operationAt(address: number): Opcode | Trap {
    const instruction = this.instructionAt(address);
    if (!instruction) return Trap.UnknownOpcode;
    return this.isRunnable(address) ? (builtInOpcode(instruction) ?? Trap.AddedInstruction) : Trap.MissingOperand;
  }
}

function outside(address: Int, from: number | undefined): Decoded {
  const decoded = new Decoded(Trap.OutsideCode, Number(address));
  decoded.reachedFrom = from;
  return decoded;
}
