// What an instruction and the machine know of each other. An added instruction is written against these types.
import type {Sink} from '../../../core/io/output.js';
import type {Opcode} from './instructions.js';

export type Word = bigint | number;

/** A program's words, with the address at which it starts and the words of its `.data`. */
export type Program = readonly Word[] & {readonly entry?: number; readonly data?: readonly Word[]};

/** A text, or something to read one from: `read` gives the next piece, and null or undefined at the end. */
export type TextSource = string | {read(): string | Uint8Array | null | undefined; readonly fd?: number};

export interface Instruction {
  /** Its mnemonic. */
  readonly text: string;
  /** How many operand words follow its opcode. */
  readonly args: number;
  /** The machine stops after it. */
  readonly halts?: boolean;
  /** One line, for help and explanations. */
  readonly description?: string;
  /** Called with IP already moved past the operands. */
  action(vm: VmApi, args: readonly bigint[]): void;
}

/** Indexed by opcode. */
export type InstructionSet = readonly (Instruction | undefined)[];

/** The members of a `Vm`. Its methods throw a `ProgramError` at a fault, which changes nothing. */
export interface VmApi {
  /** Indexed by opcode. It and the three streams may be changed between steps. */
  instructions: (Instruction | undefined)[];
  stdin: TextSource;
  stdout: Sink;
  stderr: Sink | undefined;
  get ip(): number;
  set ip(address: Word);
  get sp(): number;
  set sp(address: Word);
  get fp(): number;
  set fp(address: Word);
  read(address: Word): bigint;
  write(address: Word, value: Word): void;
  push(value: Word): void;
  pop(): bigint;
  /** Readies a program for `step`. Memory, SP and FP stay as they are, but for its data, which moves the stack up. */
  load(program: Program, start?: Word): void;
  /** Loads a program, as `load` does, and runs it. */
  run(program: Program, start?: Word, maxSteps?: number): 'halted' | 'limit';
  /** Takes one step of the loaded program, and returns whether there is another. */
  step(): boolean;
  /** @internal Does the work of a built-in instruction as if it ended just before IP. It is not a step of its own. */
  runBuiltIn(opcode: Opcode, operands: readonly Word[]): void;
}
