// Which function each instruction belongs to, by what can be reached from where. Labels play no part in it.
import type {Code, Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';

/** In place of a function's entry: more than one function reaches the instruction. */
const SHARED = -1;

/** The addresses that can be reached from some first ones, which are among them. */
export function reachable(firsts: Iterable<number>, successors: (address: number) => readonly number[]): Set<number> {
  const found = new Set(firsts);
  // A loop over a set also visits what is added on the way.
  for (const address of found) for (const next of successors(address)) found.add(next);
  return found;
}

export function isJump({opcode}: Decoded): boolean {
  return opcode === Opcode.Jump || opcode === Opcode.JumpIfZero || opcode === Opcode.JumpIfNotZero;
}

export class ControlFlow {
  readonly code: Code;
  /** The address of every instruction, in order. */
  readonly starts: readonly number[];
  /** The address at which the program starts. */
  readonly main: number;
  /** Where the main program and each function that is called begin. */
  readonly #entries: ReadonlySet<number>;
  readonly #owners = new Map<number, number>();
  readonly #bodies = new Map<number, readonly number[]>();

  constructor(code: Code, starts: readonly number[], main: number, declared: readonly number[]) {
    this.code = code;
    this.starts = starts;
    this.main = main;
    const calls = starts.map((start) => code.decoded[start]!).filter(({opcode}) => opcode === Opcode.Call);
    const entries = [main, ...declared, ...calls.map(({target}) => target.address)];
    this.#entries = new Set(entries.filter((entry) => code.decoded[entry]));
    for (const entry of this.#entries) {
      const unshared = (from: number): number[] => this.#within(from).filter((to) => this.#owners.get(to) !== SHARED);
      for (const address of reachable([entry], unshared))
        this.#owners.set(address, this.#owners.has(address) ? SHARED : entry);
    }
    // What is left is never called by the program, but may be by typed code.
    for (const start of starts) {
      if (this.#owners.has(start)) continue;
      const unowned = (from: number): number[] => this.#within(from).filter((to) => !this.#owners.has(to));
      for (const address of reachable([start], unowned)) this.#owners.set(address, start);
    }
  }

  /** Where the same call can be after an instruction. A `call` is taken to return. */
  readonly successors = (address: number): number[] => {
    const {code} = this;
    const instruction = code.decoded[address];
    if (!instruction || !code.isRunnable(address) || instruction.isReturn || code.instructionAt(address)!.halts)
      return [];
    const addresses =
      instruction.opcode === Opcode.Jump || instruction.opcode === Opcode.JumpIndirect
        ? []
        : [instruction.next.address];
    if (isJump(instruction)) addresses.push(instruction.target.address);
    return addresses.filter((each) => code.decoded[each]);
  };

  /** A function ends where another begins, even if it jumps or runs on into it. */
  #within(address: number): number[] {
    return this.successors(address).filter((next) => !this.#entries.has(next));
  }

  /** The entry of the function that an instruction belongs to, if it belongs to just one. */
  ownerOf(address: number): number | undefined {
    const owner = this.code.decoded[address]?.notes.owner?.entry ?? this.#owners.get(address);
    return owner === SHARED ? undefined : owner;
  }

  /** The addresses of a function's instructions, in order. */
  bodyOf(entry: number): readonly number[] {
    if (!this.code.decoded[entry]) return [];
    if (!this.#bodies.has(entry)) {
      const body = [...reachable([entry], (address) => this.#within(address))];
      this.#bodies.set(
        entry,
        body.sort((a, b) => a - b),
      );
    }
    return this.#bodies.get(entry)!;
  }

  /** Whether the only way from one function to the entry of another is to run on past its own last line. */
  runsOnInto(entry: number, other: number): boolean {
    const ways = this.bodyOf(entry).filter((address) => this.successors(address).includes(other));
    return entry !== other && ways.length === 1 && this.code.decoded[ways[0]!]!.target.address !== other;
  }
}
