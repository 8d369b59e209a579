import type {Int} from '../../shared/int64.js';
import type {Instruction, InstructionSet} from './api.js';
import type {Block} from './block.js';
import type {FrameVariable, FunctionDeclaration} from './declarations.js';
import {builtInOpcode, NOT_BUILT_IN, withExtensions} from './instruction-set.js';
import {hasTarget, INSTRUCTIONS, Opcode, type Definition} from './instructions.js';
import type {Type} from './types.js';

/** What directives say of an instruction. */
export interface Notes {
  readonly owner: FunctionDeclaration | undefined;
  /** The argument or local that its operand is a word of. */
  readonly variable: FrameVariable | undefined;
  readonly isLibrary: boolean;
  /** From `.bits` and `.bounds`, or 0. */
  readonly bits: number;
  readonly bounds: number;
  readonly allocates: Type | undefined;
}

const NO_NOTES: Notes = {
  owner: undefined,
  variable: undefined,
  isLibrary: false,
  bits: 0,
  bounds: 0,
  allocates: undefined,
};

/** The instruction at one address, decoded before the program runs and linked to those that may follow it. */
export class Decoded {
  readonly opcode: Opcode | typeof NOT_BUILT_IN;
  readonly address: number;
  readonly operand: Int;
  /** The N of `call A N`. */
  readonly argumentCount: Int;
  next: Decoded = this;
  /** Where a jump or call goes. */
  target: Decoded = this;
  /** It is not built in: a plugin or a user of the library added it. */
  isAdded = false;
  /** Only where this is set does the run loop ask whether it has reached a breakpoint. */
  mayBeBreakpoint = false;
  /** The block that its operand points into, if that is written with a label or a constant. */
  tag: Block | undefined = undefined;
  /** For an address outside the code: the instruction that led there, so that the fault can point at it. */
  reachedFrom: number | undefined = undefined;

  /** What the program declares of it. */
  notes = NO_NOTES;

  constructor(opcode: Decoded['opcode'], address: number, operand: Int = 0, argumentCount: Int = 0) {
    this.opcode = opcode;
    this.address = address;
    this.operand = operand;
    this.argumentCount = argumentCount;
  }

  get definition(): Definition | undefined {
    return this.opcode === NOT_BUILT_IN ? undefined : INSTRUCTIONS[this.opcode];
  }

  /** How many words it takes off the stack; 0 if that is not known. */
  get pops(): number {
    const pops = this.definition?.pops ?? 0;
    return typeof pops === 'number' ? pops : Number(this.operand) + Number(pops === 'N+1');
  }

  get pushes(): number {
    const pushes = this.definition?.pushes ?? 0;
    return Number(pushes === 'N' ? this.operand : pushes);
  }

  /** How many words it loads or stores, if it does either. */
  get width(): number {
    return this.opcode === Opcode.LoadMany || this.opcode === Opcode.StoreMany ? Number(this.operand) : 1;
  }

  /** The part of the frame that its operand counts in, if it does. */
  get slot(): 'arg' | 'local' | undefined {
    const {loads, stores, pointsTo} = this.definition ?? {};
    const addressing = loads ?? stores ?? pointsTo;
    return addressing === 'arg' || addressing === 'local' ? addressing : undefined;
  }

  get isCall(): boolean {
    return this.opcode === Opcode.Call || this.opcode === Opcode.CallIndirect;
  }

  get jumpsIndirectly(): boolean {
    return this.opcode === Opcode.CallIndirect || this.opcode === Opcode.JumpIndirect;
  }

  get isReturn(): boolean {
    return this.opcode === Opcode.Return || this.opcode === Opcode.ReturnMany;
  }
}

/** A program, decoded at every address: a jump may land on any of them. */
export class Code {
  readonly words: readonly Int[];
  /** The set as it was given, and with the instructions from 128. */
  readonly given: InstructionSet;
  readonly instructions: InstructionSet;
  readonly decoded: readonly Decoded[];

  constructor(words: readonly Int[], instructions: InstructionSet) {
    this.words = words;
    this.given = [...instructions];
    this.instructions = withExtensions(instructions);
    this.decoded = words.map((_, at) => {
      const opcode = this.isRunnable(at) ? builtInOpcode(this.instructionAt(at)!) : NOT_BUILT_IN;
      const decoded = new Decoded(opcode, at, words[at + 1], words[at + 2]);
      decoded.isAdded = opcode === NOT_BUILT_IN && this.isRunnable(at);
      return decoded;
    });
    for (const each of this.decoded) this.link(each, each.address + this.sizeAt(each.address));
  }

  /** Sets an instruction's `next` and `target`. */
  link(decoded: Decoded, nextAddress: number): Decoded {
    const {definition, operand, address} = decoded;
    decoded.next = this.at(nextAddress, address);
    if (definition && hasTarget(definition)) decoded.target = this.at(operand, address);
    return decoded;
  }

  /** Going outside the code is legal; the fault comes when the next instruction is read. */
  at(address: Int, from: number | undefined): Decoded {
    if (typeof address === 'number' && address >= 0 && address < this.decoded.length) return this.decoded[address]!;
    return outside(address, from);
  }

  /** Does what `at` does, for the run loop alone. V8 tunes a function to its past calls, and `at` often goes outside. */
  returnTo(address: Int, from: number): Decoded {
    return this.decoded[address as number] ?? outside(address, from);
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

  /** The instruction at an address, or `.word` if there is none. `nameOf` may give a label for an operand. */
  textAt(address: number, nameOf?: (operand: number) => string | undefined): string {
    if (!this.isRunnable(address)) return `.word ${this.words[address]}`;
    const operands = this.operandsAt(address).map((operand, index) => nameOf?.(index) ?? operand);
    return [this.instructionAt(address)!.text, ...operands].join(' ');
  }
}

function outside(address: Int, from: number | undefined): Decoded {
  const decoded = new Decoded(NOT_BUILT_IN, Number(address));
  decoded.reachedFrom = from;
  return decoded;
}
