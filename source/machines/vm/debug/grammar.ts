// The names and literals of an expression on this machine.
import type {Expression, ExpressionContext, StopPoint} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {plainMinus} from '../../../core/text/characters.js';
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip, quoted} from '../../../core/text/words.js';
import {unknownValue} from '../../shared/expression-mistakes.js';
import {binaryTerm, constantTerm, isInt, type Datum} from '../../shared/expression-operators.js';
import {languageOf, type Grammar, type Reader} from '../../shared/expression-parser.js';
import {Missing, parseExpression} from '../../shared/expression-terms.js';
import {remainder, type Int} from '../../shared/int64.js';
import {literalValue, type Token} from '../language/tokens.js';
import {isArray, isInside, sizeOf, type Block} from '../model/block.js';
import {Opcode} from '../model/instructions.js';
import type {Tag} from '../runtime/shadow.js';
import type {PortableVm} from '../runtime/vm.js';
import {printers} from './breakpoints.js';
import {GLOBAL_SCOPE, type Listing, type SlotKind} from './listing.js';
import {
  dataTerm,
  registerTerm,
  slotTerm,
  stretchTerm,
  variableTerm,
  wordTerm,
  type Register,
  type VmTerm,
  type Words,
} from './stored-values.js';
import {outOfBounds} from './warnings.js';

const NAME = /^[\p{L}_][\p{L}\d_.$]*/u;
const LITERAL = /^(?:'(?:\\.|[^\\])'|[+-]?\d[\w.]*)/su;
const REGISTERS: readonly string[] = ['ip', 'sp', 'fp', 'depth'] satisfies Register[];
const SLOT_KINDS: readonly string[] = ['mem', 'arg', 'local'] satisfies SlotKind[];

const EMPTY = new Missing('The stack is empty.');

function withRemark(term: VmTerm, remark: () => string | undefined): VmTerm {
  return {...term, remarks: () => [remark(), ...(term.remarks?.() ?? [])]};
}

function isComparedWithText(before: string, after: string): boolean {
  return /(?:"|\boutput)\s*[=!]?=\s*$/i.test(before) || /^\s*[=!]?=\s*(?:"|output\b)/i.test(after);
}

export const wordText = (address: number): string => `mem[${address}]`;

export function valueNames(listing: Listing): string[] {
  const constants = [...listing.assembly.symbols.values()].map(({name}) => name);
  return [...new Set([...REGISTERS, 'top', 'mem[0]', 'arg[0]', 'local[0]', ...listing.variableNames, ...constants])];
}

class VmGrammar implements Grammar<Words> {
  readonly printers: StopPoint;
  readonly remainder = remainder;
  readonly #vm: PortableVm;
  readonly #listing: Listing;
  readonly #keepsToCall: boolean;
  /** The whole expression, in lower case. */
  readonly #text: string;

  constructor(vm: PortableVm, listing: Listing, text: string, keepsToCall: boolean) {
    this.#text = text.trim().toLowerCase();
    this.#vm = vm;
    this.#listing = listing;
    this.#keepsToCall = keepsToCall;
    this.printers = printers(vm.processor, listing);
  }

  areEqual(a: Words, b: Words): boolean {
    return a.length === b.length && a.every((word, index) => word === b[index]);
  }

  show(value: Datum<Words>): string {
    if (typeof value === 'string') return clip(JSON.stringify(value.slice(0, REPORT_LIMIT)), REPORT_LIMIT);
    return Array.isArray(value) ? `[${value.join(', ')}]` : (value as Int | boolean).toString();
  }

  unknown(word: Span): ProgramError {
    return unknownValue(
      word,
      'ip, sp, fp, top, depth, mem[N], arg[N], local[N], a label or a constant',
      valueNames(this.#listing),
    );
  }

  operand(reader: Reader<Words>): VmTerm | undefined {
    const {rest} = reader;
    const literal = LITERAL.exec(rest.startsWith("'") ? rest : plainMinus(rest))?.[0];
    if (literal) return this.#literal({...reader.take(literal.length), text: literal});
    const word = NAME.exec(rest)?.[0] ?? '';
    const name = word.toLowerCase();
    const isIndexed = rest.slice(word.length).trimStart().startsWith('[');
    if (isIndexed && (SLOT_KINDS.includes(name) || this.#numberOf(name))) return this.#indexed(reader, word);
    const {source, start} = reader.take(0);
    const term = this.#named(name, source.text.slice(0, start), rest.slice(word.length));
    if (term) reader.take(word.length);
    return term;
  }

  /** A sum or a difference points where it would if `add` or `sub` had worked it out. */
  binary(symbol: string, left: VmTerm, right: VmTerm): VmTerm {
    const term = binaryTerm(symbol, left, right, this);
    const tag = (): Tag => {
      const [first, second] = [left.tag?.(), right.tag?.()];
      const shadow = (first ?? second) && this.#vm.processor.memory.useShadow();
      if (symbol === '-') return shadow?.tagOfDifference(first, second);
      return shadow?.tagOfSum(first, left.read() as Int, second, right.read() as Int);
    };
    return symbol === '+' || symbol === '-' ? {...term, tag} : term;
  }

  #literal(token: Token): VmTerm {
    const value = literalValue(token);
    if (value === undefined)
      throw syntaxError(
        token,
        `${quoted(token.text)} is not a word.`,
        'A word is a whole number, such as 7, -7 or 0x1f.',
      );
    return constantTerm<Words>(value);
  }

  /** The number that a constant or a label stands for. */
  #numberOf(name: string): VmTerm | undefined {
    const {value, block} = this.#listing.assembly.symbols.get(name.toLowerCase()) ?? {};
    return isInt(value) ? {...constantTerm<Words>(value), tag: () => block} : undefined;
  }

  #dataLabel(name: string): Block | undefined {
    const symbol = this.#listing.assembly.symbols.get(name);
    return symbol?.kind === 'data' ? symbol.block : undefined;
  }

  #isVariable(name: string): boolean {
    const label = this.#dataLabel(name);
    if (label) return sizeOf(label) > 0 && !isArray(label);
    return this.#listing.variableNames.some((each) => each.toLowerCase() === name);
  }

  /** `before` and `after` are the text on each side of the name. */
  #named(name: string, before: string, after: string): VmTerm | undefined {
    const vm = this.#vm;
    if (name === 'depth') return registerTerm(name, vm);
    // These registers hold addresses, so a name that one is compared with or set to is an address too.
    if (REGISTERS.includes(name))
      return {...registerTerm(name as Register, vm), counterpart: (span) => this.#numberOf(textOf(span))};
    if (name === 'top') return wordTerm(name, vm, () => (vm.sp > vm.processor.memory.stackBase ? vm.sp - 1 : EMPTY));
    const label = this.#dataLabel(name);
    // As in C, an array in a calculation is its address.
    const isWhole = this.#text === name || (label?.isText && isComparedWithText(before, after));
    if (label && (isArray(label) ? isWhole : this.#isVariable(name))) return dataTerm(label, vm, this.#listing);
    return this.#isVariable(name) ? variableTerm(name, vm, this.#listing, this.#keepsToCall) : this.#numberOf(name);
  }

  /** `mem[…]`, `arg[…]` or `local[…]`; or `arr[…]`, which counts from the address `arr`. */
  #indexed(reader: Reader<Words>, word: string): VmTerm {
    const [vm, listing, name] = [this.#vm, this.#listing, word.toLowerCase()];
    const start = reader.take(word.length);
    reader.expect('[');
    const kind = SLOT_KINDS.includes(name) ? (name as SlotKind) : undefined;
    const index = (): VmTerm =>
      kind ? this.#slotNumber(reader) : binaryTerm('+', this.#base(name), reader.number(), this);
    const from = index();
    const to = (kind ?? 'mem') === 'mem' && reader.accept(':') ? index() : undefined;
    const written = `${start.source.text.slice(start.start, reader.take(0).start)}]`;
    reader.expect(']');
    const term = to ? stretchTerm(from, to, vm, listing) : slotTerm(written, kind ?? 'mem', from, vm, listing);
    const value = term.read();
    const isFixed = (kind ?? 'mem') === 'mem' && [from, to ?? from].every((each) => each.writers.length === 0);
    if (isFixed && value instanceof Missing)
      throw syntaxError(start, value.reason!, `The addresses are 0 to ${vm.processor.memory.size - 1}.`);
    return {...term, remarks: () => [this.#whichWord(term, written, name), ...(from.remarks?.() ?? [])]};
  }

  /** Says which word an indexed term reads, unless its text makes that plain. `name` is what stands before the bracket. */
  #whichWord(term: VmTerm, written: string, name: string): string | undefined {
    const [address, label] = [term.location?.()?.index, this.#dataLabel(name)];
    if (address === undefined || name === 'arg' || name === 'local') return undefined;
    if (label && name !== 'mem')
      return sizeOf(label) === 0 || isInside(label, address) ? undefined : outOfBounds(address, label, this.#listing);
    const [byAddress, byName] = [wordText(address), this.#listing.memoryNames.nameOf(address)];
    if (written === byAddress || written === byName) return undefined;
    return `It reads ${byAddress}${byName ? `, which is ${byName}` : ''}.`;
  }

  /** An argument or a local has no address of its own to count from, so it is taken to hold one. */
  #base(name: string): VmTerm {
    const isInFrame =
      !this.#dataLabel(name) && this.#isVariable(name) && !this.#listing.variables(GLOBAL_SCOPE).has(name);
    return isInFrame ? variableTerm(name, this.#vm, this.#listing, this.#keepsToCall) : this.#numberOf(name)!;
  }

  /**
   * A name that stands alone in the brackets is its number, as in an instruction: `mem[total]` is what `load total`
   * loads. So is the name that begins a sum, if the program itself pushes it as an address.
   */
  #slotNumber(reader: Reader<Words>): VmTerm {
    const word = NAME.exec(reader.rest)?.[0] ?? '';
    const next = reader.rest.slice(word.length).trimStart()[0];
    const number = this.#numberOf(word);
    const isAlone = next === ']' || next === ':';
    if (!number) return reader.number();
    if (!isAlone && !(next === '+' && this.#isPushedAddress(word.toLowerCase())))
      return withRemark(reader.number(), () => this.#whatItHolds(word));
    reader.take(word.length);
    if (reader.accept('+')) return binaryTerm('+', number, reader.number(), this);
    const remark = `Alone in brackets, ${word} is the number ${this.show(number.read() as Int)}; write (${word}) for its value.`;
    return this.#isVariable(word.toLowerCase()) ? withRemark(number, () => remark) : number;
  }

  #whatItHolds(word: string): string | undefined {
    const value = this.#isVariable(word.toLowerCase()) ? this.#named(word.toLowerCase(), '', '')!.read() : undefined;
    return isInt(value) ? `Here ${word} is a variable, which holds ${value}.` : undefined;
  }

  #isPushedAddress(name: string): boolean {
    const {code, starts} = this.#listing;
    const isPush = (address: number): boolean =>
      code.decoded[address]!.opcode === Opcode.Push && this.#listing.symbolAt(address)?.name.toLowerCase() === name;
    return this.#listing.isOnlyInMemory(name) && starts.some(isPush);
  }
}

export function vmExpression(text: string, vm: PortableVm, listing: Listing, context: ExpressionContext): Expression {
  return parseExpression(text, languageOf(new VmGrammar(vm, listing, text, context.keepsToCall ?? false), context));
}
