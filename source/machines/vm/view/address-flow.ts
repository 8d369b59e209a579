// Follows the program's constants through the stack, arguments and variables, without running it, to find those that
// `loadi` and `storei` get their addresses from. It goes over the code again and again until it learns nothing new.
import type {Int} from '../../shared/int64.js';
import type {Data} from '../language/data.js';
import type {Distance, SymbolEntry} from '../language/symbols.js';
import type {Decoded} from '../model/code.js';
import type {DataLabel} from '../model/data.js';
import {NOT_BUILT_IN} from '../model/instruction-set.js';
import {Opcode} from '../model/instructions.js';
import {reachable, type ControlFlow} from './control-flow.js';
import {basesOf, NUMBER, ProvenanceRules, union, UNKNOWN, type Base, type Provenance} from './provenance.js';

/** No more words of a frame than this are followed. */
const MOST_WORDS = 64;
/** A program that needs more visits to its instructions than this is given up on, and has no arrays. */
const MOST_VISITS = 200_000;

/** What is known of a frame just before an instruction. */
export interface FrameFacts {
  readonly args: readonly Provenance[];
  /** The top of the stack, with the top word last. */
  readonly words: readonly Provenance[];
  /** `words` begins at FP. It does not after a loop that pushes more than it pops, for example. */
  readonly isWhole: boolean;
}

/** What holds whichever way an instruction is reached. Gives `a` itself if `b` adds nothing to it. */
function merged(a: FrameFacts, b: FrameFacts): FrameFacts {
  const count = Math.min(a.words.length, b.words.length);
  const words = a.words.slice(a.words.length - count).map((word, index) => union(word, b.words.at(index - count)!));
  const args = a.args.slice(0, b.args.length).map((arg, index) => union(arg, b.args[index]!));
  const isWhole = a.isWhole && b.isWhole && a.words.length === b.words.length;
  const isSame = (x: readonly Provenance[], y: readonly Provenance[]): boolean =>
    x.length === y.length && x.every((each, index) => each === y[index]);
  return isWhole === a.isWhole && isSame(words, a.words) && isSame(args, a.args) ? a : {args, words, isWhole};
}

function topWords({words}: FrameFacts, count: number): Provenance[] {
  const length = Math.min(count, MOST_WORDS);
  return Array.from({length}, (_, index) => words[words.length - count + index] ?? UNKNOWN);
}

function replaceTop(facts: FrameFacts, pops: number, pushed: readonly Provenance[]): FrameFacts {
  const words = [...facts.words.slice(0, Math.max(0, facts.words.length - pops)), ...pushed];
  const isWhole = facts.isWhole && pops <= facts.words.length && words.length < MOST_WORDS;
  return {args: facts.args, words: words.slice(-MOST_WORDS), isWhole};
}

/** What the source says, beyond the words of the code. */
interface Names {
  readonly data: Data;
  /** The name that an instruction's operand is written as, or the data label that it is counted from. */
  symbolAt(address: number): SymbolEntry | undefined;
}

export class AddressFlow {
  /** The address of each `loadi` and `storei`. */
  readonly accesses: readonly number[];
  readonly #flow: ControlFlow;
  readonly #names: Names;
  /** The data labels whose addresses the program has, so that a `storei` may write their words. */
  readonly #pointedTo: readonly DataLabel[];
  readonly #rules = new ProvenanceRules();
  readonly #facts = new Map<number, FrameFacts>();
  /** What `store` puts at each address, or `.word` has put there. */
  readonly #variables = new Map<number, Provenance>();
  /** By a function's entry: the returns that it can reach. */
  readonly #returns = new Map<number, Decoded[]>();
  /** What `loadi` may give: a plain number, unless `storei` may have stored an address. */
  #loaded = NUMBER;
  #hasLearnt = false;

  constructor(flow: ControlFlow, names: Names) {
    this.#flow = flow;
    this.#names = names;
    const pushes = flow.starts.filter((start) => flow.code.decoded[start]!.opcode === Opcode.Push);
    const symbols = new Set([...pushes.map((push) => names.symbolAt(push)), ...names.data.bases.values()]);
    this.#pointedTo = [...symbols].flatMap((symbol) => symbol?.data ?? []);
    this.accesses = flow.starts.filter((start) => {
      const {opcode} = flow.code.decoded[start]!;
      return opcode === Opcode.LoadIndirect || opcode === Opcode.StoreIndirect;
    });
    if (this.accesses.length === 0 && this.#pointedTo.length === 0) return;
    // The bases that the first round is sure of settle the doubts of the second.
    for (let round = 0; round < 2; round++) {
      this.#solve();
      const bases = this.accesses.flatMap((access) => this.basesUsedAt(access) ?? []);
      for (const base of bases) this.#rules.known.add(base);
    }
  }

  get distances(): readonly Distance[] {
    return this.#rules.distances;
  }

  factsAt(address: number): FrameFacts | undefined {
    return this.#facts.get(address);
  }

  /** Whether the program gets an address from a base anywhere. */
  isAddress(base: Base): boolean {
    return this.#rules.known.has(base);
  }

  inVariable(address: number): Provenance | undefined {
    return this.#variables.get(address);
  }

  /** Where a `loadi` or `storei` gets its address from. */
  addressAt(access: number): Provenance {
    return this.#facts.get(access)?.words.at(-1) ?? UNKNOWN;
  }

  basesUsedAt(access: number): Base[] | undefined {
    return basesOf(this.addressAt(access))?.map(({base}) => base);
  }

  #solve(): void {
    const {code, successors, main} = this.#flow;
    this.#facts.clear();
    this.#variables.clear();
    const {bases} = this.#names.data;
    for (const [address, label] of bases) if (label.data) this.#store(address, this.#pushed(label.value, label));
    this.#loaded = this.#variables.size > 0 ? UNKNOWN : NUMBER;
    this.#reach(main, {args: [], words: [], isWhole: true});
    for (let visits = 0; this.#hasLearnt;) {
      this.#hasLearnt = false;
      for (const [address, before] of this.#facts) {
        if (visits++ > MOST_VISITS) return this.#giveUp();
        const after = this.#after(code.decoded[address]!, before);
        if (after) for (const next of successors(address)) this.#reach(next, after);
      }
    }
  }

  #giveUp(): void {
    this.#facts.clear();
    this.#variables.clear();
  }

  #reach(address: number, facts: FrameFacts): void {
    const known = this.#facts.get(address);
    const now = known ? merged(known, facts) : facts;
    if (now === known || !this.#flow.code.decoded[address]) return;
    this.#facts.set(address, now);
    this.#hasLearnt = true;
  }

  /** Undefined after a call that is not yet known to return. */
  #after(instruction: Decoded, facts: FrameFacts): FrameFacts | undefined {
    const {opcode, operand, address, definition, pops} = instruction;
    const rules = this.#rules;
    const number = Number(operand);
    const [a, b] = topWords(facts, 2) as [Provenance, Provenance];
    const leaving = (...pushed: Provenance[]): FrameFacts => replaceTop(facts, pops, pushed);
    const withStackUnknown = {...facts, words: [], isWhole: false};
    switch (opcode) {
      case Opcode.Push:
        return leaving(this.#pushed(operand, this.#names.symbolAt(address)));
      case Opcode.Dup:
        return leaving(b);
      case Opcode.Swap:
        return leaving(b, a);
      case Opcode.Add:
        return leaving(rules.sum(a, b));
      case Opcode.Subtract:
        return leaving(rules.difference(a, b));
      case Opcode.Load:
        return leaving(this.#load(number));
      case Opcode.Store:
        this.#store(number, b);
        return leaving();
      case Opcode.LoadArg:
        return leaving(facts.args[number] ?? UNKNOWN);
      case Opcode.StoreArg:
        return {...leaving(), args: facts.args.map((arg, index) => (index === number ? b : arg))};
      case Opcode.LoadLocal:
        return leaving((facts.isWhole ? facts.words[number] : undefined) ?? UNKNOWN);
      case Opcode.StoreLocal: {
        const words = leaving().words.map((word, index) => (index === number ? b : word));
        return facts.isWhole ? {...leaving(), words} : withStackUnknown;
      }
      case Opcode.LoadIndirect:
        return leaving(this.#loaded);
      case Opcode.StoreIndirect:
        if (this.#loaded === NUMBER && basesOf(a)?.some(({base}) => base.symbol)) {
          this.#loaded = UNKNOWN;
          this.#hasLearnt = true;
        }
        return leaving();
      case Opcode.Call:
        return this.#afterCall(instruction, facts);
      case NOT_BUILT_IN:
        return withStackUnknown;
      default:
        return leaving(...Array.from({length: definition!.pushes}, () => NUMBER));
    }
  }

  /** An address such as `arr+2` has its label for its base. */
  #pushed(value: Int, symbol: SymbolEntry | undefined): Provenance {
    return this.#rules.pushed(symbol?.data?.from ?? value, symbol);
  }

  #load(address: number): Provenance {
    const stored = this.#rules.reused(this.#variables.get(address) ?? NUMBER);
    const isPointedTo = this.#pointedTo.some(({from, to}) => from <= address && address < to);
    return isPointedTo ? union(stored, this.#loaded) : stored;
  }

  #store(address: number, word: Provenance): void {
    const known = this.#variables.get(address);
    const now = known ? union(known, word) : word;
    this.#variables.set(address, now);
    if (now !== known) this.#hasLearnt = true;
  }

  #afterCall({target, argumentCount}: Decoded, facts: FrameFacts): FrameFacts | undefined {
    const count = Math.max(0, Number(argumentCount));
    this.#reach(target.address, {args: topWords(facts, count), words: [], isWhole: true});
    let after: FrameFacts | undefined;
    for (const {address, pops} of this.#returnsOf(target.address)) {
      const atReturn = this.#facts.get(address);
      if (!atReturn) continue;
      const results = topWords(atReturn, Math.max(0, pops)).map((result) => this.#rules.reused(result));
      const returned = replaceTop(facts, count, results);
      after = after ? merged(after, returned) : returned;
    }
    return after;
  }

  #returnsOf(entry: number): Decoded[] {
    const {code, successors} = this.#flow;
    if (!this.#returns.has(entry)) {
      const instructions = [...reachable([entry], successors)].flatMap((address) => code.decoded[address] ?? []);
      this.#returns.set(
        entry,
        instructions.filter(({isReturn}) => isReturn),
      );
    }
    return this.#returns.get(entry)!;
  }
}
