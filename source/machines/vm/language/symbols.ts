// The labels and constants of a program, and the value of an operand that is written with them.
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import {quoted} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import {Block, constantBlock, isOffsetFrom, LEAST_ADDRESS} from '../model/block.js';
import {adviceOnOperand} from './habits.js';
import {termsOf} from './sums.js';
import {isName, literalValue, refuseStrayCharacters, type Token} from './tokens.js';
import * as int64 from '../../shared/int64.js';

export interface SymbolEntry {
  /** As it was written where it was defined. */
  readonly name: string;
  readonly kind: 'data' | 'code' | 'constant';
  /** The entry of the function that it belongs to, if it is not known everywhere. */
  readonly scope?: number;
  value: Int;
  /** What it points into as an address. For a constant such as `arr+3`, that is the block of its label. */
  block: Block | undefined;
}

export interface OperandValue {
  readonly value: Int;
  /** What it points into: `arr` for `arr` and for `arr+2`, but nothing for `end - arr`. */
  readonly block?: Block | undefined;
}

/** One label has been taken from another, as in `end - arr`. */
export type Distance = readonly [end: Block, start: Block];

const isLabel = ({kind}: Block): boolean => kind !== 'constant';

/** A constant that is not counted from a label may itself be an address that the program has chosen. */
function giveValue(constant: SymbolEntry, {value, block}: OperandValue): void {
  const mayBeAddress = typeof value === 'number' && value >= LEAST_ADDRESS;
  const own = mayBeAddress ? constantBlock(constant.name, value) : undefined;
  constant.value = value;
  constant.block = block && isLabel(block) ? block : own;
}

const LONGEST_CHAIN = 100;
/** The scope of the code before the first `.func`. */
export const NO_FUNCTION = -1;

const keyOf = (name: string, scope?: number): string => (scope === undefined ? '' : `${scope} `) + name.toLowerCase();

/** A function's own names hide the others. */
export function lookUp(
  entries: ReadonlyMap<string, SymbolEntry>,
  name: string,
  scope: number,
): SymbolEntry | undefined {
  return entries.get(keyOf(name, scope)) ?? entries.get(keyOf(name));
}

export class Symbols {
  /** The entry of the function whose code is being read. */
  scope = NO_FUNCTION;
  /** By lower-case name, which for a function's own has the function's entry before it. */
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
    this.#define(token, {
      name: token.text,
      scope: token.text.startsWith('.') ? this.scope : undefined,
      kind: 'code',
      value: address,
      block: new Block('code', token.text, address),
    });
  }

  /** It has no address until it is given one by `place`. */
  defineDataLabel(token: Token): SymbolEntry {
    const label = this.#define(token, {
      name: token.text,
      kind: 'data',
      value: 0,
      block: new Block('data', token.text, 0),
    });
    this.#unplaced.add(label);
    return label;
  }

  defineConstant(token: Token, definition: Token): void {
    const constant = this.#define(token, {name: token.text, kind: 'constant', value: 0, block: undefined});
    this.#definitions.set(constant, definition);
  }

  /** A constant that is never an address: the number of an argument or a local, or the offset of a field. */
  defineNumber(token: Token, value: number, isOwn: boolean): void {
    this.#define(token, {
      name: token.text,
      scope: isOwn ? this.scope : undefined,
      kind: 'constant',
      value,
      block: undefined,
    });
  }

  find(token: Token, mnemonic: string | undefined): SymbolEntry {
    const symbol = lookUp(this.entries, token.text, this.scope);
    if (!symbol) throw this.#unknown(token, mnemonic);
    return symbol;
  }

  place(label: SymbolEntry, address: number): void {
    label.value = label.block!.from = label.block!.to = address;
    this.#unplaced.delete(label);
  }

  /** Works out every constant. One that `attempt` finds a mistake in becomes 0, so that its uses add no more errors. */
  resolveConstants(attempt: (work: () => OperandValue) => OperandValue | undefined): void {
    for (const [constant, definition] of this.#definitions) {
      giveValue(constant, attempt(() => this.evaluate(definition)) ?? {value: 0});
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
    if (!isName(symbol.kind === 'constant' ? name : name.replace(/^\./, '')))
      throw syntaxError(
        token,
        `${quoted(name)} cannot be a name.`,
        'Begin with a letter; go on with letters, digits and _.',
      );
    if (this.entries.has(keyOf(name, symbol.scope)))
      throw syntaxError(
        token,
        `${quoted(name)} is defined twice.`,
        name.startsWith('.') && symbol.scope === NO_FUNCTION
          ? 'Begin each function with .func NAME, and it has such labels to itself.'
          : 'Letter case does not matter.',
      );
    this.entries.set(keyOf(name, symbol.scope), symbol);
    return symbol;
  }

  /** `chain` is the operand, followed by the definitions of the constants that have led from it to here. */
  #sum(operand: Token, mnemonic: string | undefined, chain: readonly Token[]): OperandValue {
    const literal = literalValue(operand);
    if (literal !== undefined) return {value: literal};
    let sum: Int = 0;
    const added: Block[] = [];
    const taken: Block[] = [];
    for (const {token, isSubtracted} of termsOf(operand)) {
      const {value, block} = this.#term(token, mnemonic, chain);
      sum = isSubtracted ? int64.subtract(sum, value) : int64.add(sum, value);
      if (block) (isSubtracted ? taken : added).push(block);
    }
    const [ends, starts] = [added.filter(isLabel), taken.filter(isLabel)];
    for (const end of new Set(ends)) for (const start of new Set(starts)) this.distances.push([end, start]);
    if (ends.length + starts.length > 0)
      return {value: sum, block: ends.length === 1 && starts.length === 0 ? ends[0] : undefined};
    return {value: sum, block: added.find((constant) => isOffsetFrom(constant, Number(sum) - constant.from))};
  }

  #term(token: Token, mnemonic: string | undefined, chain: readonly Token[]): OperandValue {
    const literal = literalValue(token);
    if (literal !== undefined) return {value: literal};
    const symbol = this.find(token, mnemonic);
    const operand = chain[0]!;
    if (this.#unplaced.has(symbol))
      throw syntaxError(operand, `This size depends on the address of ${symbol.name}, which comes after it.`);
    const definition = this.#definitions.get(symbol);
    if (definition) {
      if (chain.length > LONGEST_CHAIN) {
        const message = `${quoted(operand.text)} is defined in terms of itself, or through over ${LONGEST_CHAIN} other names.`;
        throw syntaxError(operand, message);
      }
      giveValue(symbol, this.#sum(definition, '.const', [...chain, definition]));
      this.#definitions.delete(symbol);
    }
    return symbol;
  }

  #unknown(token: Token, mnemonic: string | undefined): ProgramError {
    const advice = adviceOnOperand(token.text, mnemonic);
    refuseStrayCharacters(token);
    if (!isName(token.text.replace(/^\./, ''))) {
      return syntaxError(
        token,
        `${quoted(token.text)} is not an operand.`,
        advice ?? "Write an integer, a character such as 'A', a label, a constant, or a sum such as arr+2.",
      );
    }
    const isInScope = ({scope = this.scope}: SymbolEntry): boolean => scope === this.scope;
    const hint = this.#nearest(token.text, () => [...this.entries.values()].filter(isInScope).map(({name}) => name));
    return syntaxError(token, `There is no label or constant ${quoted(token.text)}.`, hint ?? advice);
  }
}
