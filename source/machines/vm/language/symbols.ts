// The labels and constants of a program, and the value of an operand that is written with them.
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import {quoted} from '../../../core/text/words.js';
import * as int64 from '../../shared/int64.js';
import type {Int} from '../../shared/int64.js';
import type {DataLabel} from '../model/data.js';
import {adviceOnOperand} from './habits.js';
import {termsOf} from './sums.js';
import {isName, literalValue, refuseStrayCharacters, type Token} from './tokens.js';

export interface SymbolEntry {
  /** As it was written where it was defined. */
  readonly name: string;
  readonly isCodeLabel: boolean;
  /** Given for a label under `.data`. */
  readonly data?: DataLabel;
  value: Int;
  /** For a constant such as `arr+3`: the label that it is counted from. */
  base?: SymbolEntry | undefined;
}

export interface OperandValue {
  readonly value: Int;
  /** The label that it is counted from: `arr` for `arr` and for `arr+2`, but none for `end - arr`. */
  readonly base?: SymbolEntry | undefined;
}

/** One data label has been taken from another, as in `end - arr`. */
export type Distance = readonly [end: DataLabel, start: DataLabel];

const LONGEST_CHAIN = 100;

export class Symbols {
  /** By lower-case name. */
  readonly entries: Map<string, SymbolEntry>;
  readonly distances: Distance[] = [];
  /** What each constant is defined as, until its value has been worked out. */
  readonly #definitions = new Map<SymbolEntry, Token>();
  readonly #unplaced = new Set<SymbolEntry>();
  readonly #nearest: (word: string, candidates: () => Iterable<string>) => string | undefined;

  constructor(
    known: ReadonlyMap<string, SymbolEntry>,
    nearest: (word: string, candidates: () => Iterable<string>) => string | undefined,
  ) {
    this.entries = new Map(known);
    this.#nearest = nearest;
  }

  defineCodeLabel(token: Token, address: number): void {
    this.#define(token, {name: token.text, isCodeLabel: true, value: address});
  }

  /** It has no address until it is given one by `place`. */
  defineDataLabel(token: Token): SymbolEntry {
    const data = {name: token.text, from: 0, to: 0, isText: false};
    const label = this.#define(token, {name: token.text, isCodeLabel: false, data, value: 0});
    this.#unplaced.add(label);
    return label;
  }

  defineConstant(token: Token, definition: Token): void {
    this.#definitions.set(this.#define(token, {name: token.text, isCodeLabel: false, value: 0}), definition);
  }

  place(label: SymbolEntry, address: number): void {
    label.value = label.data!.from = label.data!.to = address;
    this.#unplaced.delete(label);
  }

  /** Works out every constant. One that `attempt` finds a mistake in becomes 0, so that its uses add no more errors. */
  resolveConstants(attempt: (work: () => OperandValue) => OperandValue | undefined): void {
    for (const [constant, definition] of this.#definitions) {
      Object.assign(
        constant,
        attempt(() => this.evaluate(definition)),
      );
      this.#definitions.delete(constant);
    }
  }

  /** `mnemonic` is the instruction or directive that has the operand, if there is one. */
  evaluate(operand: Token, mnemonic?: string): OperandValue {
    return this.#sum(operand, mnemonic, [operand]);
  }

  #define(token: Token, symbol: SymbolEntry): SymbolEntry {
    const name = token.text;
    refuseStrayCharacters(token);
    if (!isName(name))
      throw syntaxError(
        token,
        `${quoted(name)} cannot be a name.`,
        'Begin with a letter; go on with letters, digits and _.',
      );
    if (this.entries.has(name.toLowerCase()))
      throw syntaxError(token, `${quoted(name)} is defined twice.`, 'Letter case does not matter.');
    this.entries.set(name.toLowerCase(), symbol);
    return symbol;
  }

  /** `chain` is the operand, followed by the definitions of the constants that have led from it to here. */
  #sum(operand: Token, mnemonic: string | undefined, chain: readonly Token[]): OperandValue {
    const literal = literalValue(operand);
    if (literal !== undefined) return {value: literal};
    let sum: Int = 0;
    const added: SymbolEntry[] = [];
    const taken: SymbolEntry[] = [];
    for (const {token, isSubtracted} of termsOf(operand)) {
      const {value, base} = this.#term(token, mnemonic, chain);
      sum = isSubtracted ? int64.subtract(sum, value) : int64.add(sum, value);
      if (base) (isSubtracted ? taken : added).push(base);
    }
    for (const {data: end} of new Set(added))
      for (const {data: start} of new Set(taken)) if (end && start) this.distances.push([end, start]);
    return {value: sum, base: added.length === 1 && taken.length === 0 ? added[0] : undefined};
  }

  #term(token: Token, mnemonic: string | undefined, chain: readonly Token[]): OperandValue {
    const literal = literalValue(token);
    if (literal !== undefined) return {value: literal};
    const symbol = this.entries.get(token.text.toLowerCase());
    if (!symbol) throw this.#unknown(token, mnemonic);
    const operand = chain[0]!;
    if (this.#unplaced.has(symbol))
      throw syntaxError(operand, `This size depends on the address of ${symbol.name}, which comes after it.`);
    const definition = this.#definitions.get(symbol);
    if (definition) {
      if (chain.length > LONGEST_CHAIN) {
        const message = `${quoted(operand.text)} is defined in terms of itself, or through over ${LONGEST_CHAIN} other names.`;
        throw syntaxError(operand, message);
      }
      Object.assign(symbol, this.#sum(definition, '.const', [...chain, definition]));
      this.#definitions.delete(symbol);
    }
    return {value: symbol.value, base: symbol.isCodeLabel || symbol.data ? symbol : symbol.base};
  }

  #unknown(token: Token, mnemonic: string | undefined): ProgramError {
    const advice = adviceOnOperand(token.text, mnemonic);
    refuseStrayCharacters(token);
    if (!isName(token.text)) {
      return syntaxError(
        token,
        `${quoted(token.text)} is not an operand.`,
        advice ?? "Write an integer, a character such as 'A', a label, a constant, or a sum such as arr+2.",
      );
    }
    const hint = this.#nearest(token.text, () => Array.from(this.entries.values(), (symbol) => symbol.name));
    return syntaxError(token, `There is no label or constant ${quoted(token.text)}.`, hint ?? advice);
  }
}
