// The names and literals of an expression on a program in assembly.
import type {Expression, ExpressionContext, StopPoint} from '../../../core/parts.js';
import {plainMinus} from '../../../core/text/characters.js';
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {unknownValue} from '../../shared/expression-mistakes.js';
import {binaryTerm, constantTerm, isInt, type Datum} from '../../shared/expression-operators.js';
import {languageOf, type Grammar, type Reader} from '../../shared/expression-parser.js';
import {computedTerm, Missing, parseExpression} from '../../shared/expression-terms.js';
import {remainder, type Int} from '../../shared/int64.js';
import {literalValue, type Token} from '../language/tokens.js';
import {isArray, isInside, sizeOf, type Block} from '../model/block.js';
import {Opcode} from '../model/instructions.js';
import {LONG} from '../model/types.js';
import type {Memory} from '../runtime/memory.js';
import {NO_SHADOW, Shadow, type Tag} from '../runtime/shadow.js';
import type {PortableVm} from '../runtime/vm.js';
import {printers} from './breakpoints.js';
import {DeclaredNames} from './declared-names.js';
import {GLOBAL_SCOPE, type Listing, type SlotKind} from './listing.js';
import {Contents, placeAt, shownText, type OperandTerm} from './operands.js';
import {Paths} from './paths.js';
import {
  dataTerm,
  REGISTERS,
  registerTerm,
  slotTerm,
  stretchTerm,
  variableTerm,
  wordTerm,
  type VmTerm,
  type Words,
} from './stored-values.js';
import {TypedMemory} from './typed-memory.js';
import {outOfBounds} from './warnings.js';
import {typedTerm, untypedTerm} from './word-terms.js';

const NAME = /^[\p{L}_][\p{L}\d_.$]*/u;
const LITERAL = /^(?:'(?:\\.|[^\\])'|[+-]?\d[\w.]*)/su;
const SLOT_KINDS: readonly string[] = ['mem', 'arg', 'local'] satisfies SlotKind[];

const EMPTY = new Missing('The stack is empty.');

function withRemark(term: VmTerm, remark: () => string | undefined): VmTerm {
  return {...term, remarks: () => [remark(), ...(term.remarks?.() ?? [])]};
}

/** It knows what the run has found so far, and what it notes is forgotten. */
function scratchShadow({shadow}: Memory): Shadow {
  return Object.assign(new Shadow(), {findings: (shadow ?? NO_SHADOW).findings});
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
  readonly #memory: TypedMemory;
  readonly #paths: Paths;
  /** Undefined where types are to be ignored. */
  readonly #declared: DeclaredNames | undefined;
  readonly #keepsToCall: boolean;
  /** The whole expression, in lower case. */
  readonly #text: string;

  constructor(vm: PortableVm, listing: Listing, text: string, {keepsToCall = false, isInWords}: ExpressionContext) {
    this.#text = text.trim().toLowerCase();
    this.#vm = vm;
    this.#listing = listing;
    this.#memory = new TypedMemory(vm.processor, listing);
    this.#paths = new Paths(this.#memory, 'assembly');
    this.#declared = isInWords ? undefined : new DeclaredNames(vm.processor, listing, 'assembly');
    this.#keepsToCall = keepsToCall;
    this.printers = printers(vm.processor, listing);
  }

  areEqual(a: Words, b: Words): boolean {
    if (a instanceof Contents || b instanceof Contents) return a instanceof Contents && a.equals(b);
    return a.length === b.length && a.every((word, index) => word === b[index]);
  }

  show(value: Datum<Words>): string {
    if (typeof value === 'string') return shownText(value);
    if (value instanceof Contents) return this.#memory.show(value);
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
    // A * before a number is more likely a slip than a way to write mem[N].
    if (/^(?:\*(?!\s*\d)|&(?!&))/.test(rest)) return this.#prefixed(reader);
    const word = this.#withoutFields(NAME.exec(rest)?.[0] ?? '');
    const name = word.toLowerCase();
    const isIndexed = rest.slice(word.length).trimStart().startsWith('[');
    const countsWords = SLOT_KINDS.includes(name) || (this.#numberOf(name) && !this.#declared?.hasItems(name));
    if (isIndexed && countsWords) return this.#indexed(reader, word);
    const {source, start} = reader.take(0);
    const term = this.#named(name, source.text.slice(0, start), rest.slice(word.length));
    if (term) reader.take(word.length);
    return term;
  }

  postfix(operand: VmTerm, start: Span, reader: Reader<Words>): VmTerm {
    const typed = typedTerm(operand);
    const path = this.#paths.readSuffixes(typed, start, reader, () => typedTerm(reader.number()));
    return path === typed ? operand : this.#untyped(path, reader.textSince(start));
  }

  /** `*p` or `&x`. */
  #prefixed(reader: Reader<Words>): VmTerm {
    const sign = reader.take(1);
    const start = reader.ahead(1);
    const operand: VmTerm = reader.operand();
    const text = reader.textSince(start);
    if (textOf(sign) === '*') return this.#untyped(this.#paths.pointee(typedTerm(operand), text), `*${text}`);
    // An array's label, or a constant, is an address already.
    if (!operand.typed && !operand.location && this.#numberOf(text)) return operand;
    if (!operand.typed && !operand.location)
      throw syntaxError(start, `${text} is not in memory, so it has no address.`);
    return this.#untyped(this.#paths.address(operand.typed ?? this.#placeOf(operand, text), text), `&${text}`);
  }

  /** The word that an undeclared variable or a slot is in. */
  #placeOf(operand: VmTerm, text: string): OperandTerm {
    const block = this.#numberOf(NAME.exec(text)?.[0] ?? '')?.tag?.(false);
    return computedTerm([operand], () => {
      const address = operand.location!()!.index;
      return placeAt(address, LONG, block);
    });
  }

  #untyped(term: OperandTerm, text: string): VmTerm {
    return untypedTerm(term, text, text.toLowerCase() === this.#text, this.#memory);
  }

  /** A name may have dots in it. Where the whole is no name, they begin its fields. */
  #withoutFields(word: string): string {
    const isKnown = (name: string): boolean =>
      this.#listing.assembly.symbols.has(name) || this.#isVariable(name) || (this.#declared?.has(name) ?? false);
    const [first = ''] = word.split('.', 1);
    return !isKnown(word.toLowerCase()) && this.#declared?.has(first) ? first : word;
  }

  /** A sum or a difference points where it would if `add` or `sub` had worked it out. */
  binary(symbol: string, left: VmTerm, right: VmTerm): VmTerm {
    const term = binaryTerm(symbol, left, right, this);
    const tag = (isEdit: boolean): Tag => {
      const [first, second] = [left.tag?.(isEdit), right.tag?.(isEdit)];
      const {memory} = this.#vm.processor;
      const shadow = (first ?? second) && (isEdit ? memory.useShadow() : scratchShadow(memory));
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
    const register = REGISTERS.find((each) => each === name);
    if (register) return {...registerTerm(register, vm), counterpart: (span) => this.#numberOf(textOf(span))};
    if (name === 'top') return wordTerm(name, vm, () => (vm.sp > vm.processor.memory.stackBase ? vm.sp - 1 : EMPTY));
    const label = this.#dataLabel(name);
    const isText = label?.isText && isComparedWithText(before, after);
    const undeclared = this.#undeclared(name, isText || this.#text === name);
    if (isText || !this.#declared?.has(name)) return undeclared;
    // Another function may use the name without declaring it.
    const elsewhere = undeclared?.location && this.#placeOf(undeclared, name);
    return this.#untyped(this.#declared.term(name, this.#keepsToCall, elsewhere), name);
  }

  /** As in C, an array is its address unless the whole of it is wanted. */
  #undeclared(name: string, isWhole: boolean): VmTerm | undefined {
    const [vm, label] = [this.#vm, this.#dataLabel(name)];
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
  return parseExpression(text, languageOf(new VmGrammar(vm, listing, text, context), context));
}
