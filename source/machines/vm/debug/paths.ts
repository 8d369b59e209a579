// The ways from one place to another: `*p`, `&x`, `s.f`, `p->f`, `a[i]` and `a[from:to]`. C and assembly share them.
import {EVERY_STEP} from '../../../core/parts.js';
import {syntaxError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {didYouMean, listed, quoted} from '../../../core/text/words.js';
import type {Cursor} from '../../shared/expression-cursor.js';
import {computedTerm, Missing} from '../../shared/expression-terms.js';
import {Block, sizeOf} from '../model/block.js';
import {arrayOf, LONG, pathTo, pointerTo, type Field, type StructType, type Type} from '../model/types.js';
import {NULL_PAGE} from '../runtime/checks.js';
import {
  areSameName,
  isPlace,
  Mistyped,
  placeAt,
  scalarOf,
  type Dialect,
  type Operand,
  type OperandTerm,
  type Place,
  type Scalar,
} from './operands.js';
import type {TypedMemory} from './typed-memory.js';

export const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*/u;

/** The word that a pointer leads to may be written or freed at any step. */
export function followingTerm(
  operands: readonly OperandTerm[],
  compute: (values: readonly Operand[]) => Operand | Missing,
): OperandTerm {
  return {...computedTerm(operands, compute), writers: [EVERY_STEP]};
}

const isArray = (operand: Operand): operand is Place & {type: {kind: 'array'}} =>
  isPlace(operand) && operand.type.kind === 'array';

/** An array inside a larger block, such as a field or a row, has bounds of its own. One of 0 or 1 items may run on. */
function boundsOf({address, type, block}: Place): Block | undefined {
  const isPart = block && type.size > 1 && type.size < sizeOf(block);
  if (!isPart || address < block.from || address + type.size > block.to) return block;
  return new Block(block.kind, block.name, address, type.size).with({whole: block.whole ?? block, call: block.call});
}

/** Each `text` is an operand as it was written, for saying why it cannot be followed. */
export class Paths {
  readonly #memory: TypedMemory;
  readonly #dialect: Dialect;

  constructor(memory: TypedMemory, dialect: Dialect) {
    this.#memory = memory;
    this.#dialect = dialect;
  }

  /** `*p` */
  pointee(pointer: OperandTerm, text: string): OperandTerm {
    return followingTerm([pointer], ([value]) => {
      const scalar = this.#memory.scalar(value!);
      if (scalar instanceof Missing) return scalar;
      // A function and a pointer to it are one value.
      const {type} = scalar;
      const isFunction = type.kind === 'pointer' && type.to.kind === 'opaque' && type.to.name === 'func';
      return isFunction ? scalar : this.#follow(scalar, text);
    });
  }

  /** `&x` */
  address(operand: OperandTerm, text: string): OperandTerm {
    return computedTerm<Operand>([operand], ([value]) => {
      if (isPlace(value!)) {
        const {address, type, block, problem} = value;
        return scalarOf(address, pointerTo(type), block?.whole ?? block, problem);
      }
      const isFunction = typeof value === 'object' && value.tag?.kind === 'code';
      return isFunction ? value : new Missing(`${text} is not in memory, so it has no address.`);
    });
  }

  /** Reads the fields and indexes that follow an operand, which began at `start`. */
  readSuffixes(operand: OperandTerm, start: Span, cursor: Cursor, readIndex: () => OperandTerm): OperandTerm {
    for (let term = operand; ; cursor.countPart()) {
      const text = cursor.textSince(start);
      if (cursor.accept('->')) term = this.#fieldBehind(term, text, this.#readField(cursor));
      else if (cursor.accept('.')) term = this.#fieldIn(term, text, this.#readField(cursor));
      else if (cursor.accept('['))
        term = this.#readItems(term, cursor, readIndex, (pointer) => this.#follow(pointer, text));
      else return term;
    }
  }

  /** Reads what follows the bracket of `mem[N]`. Memory is an array of words, which begins at address 0. */
  readWords(cursor: Cursor, readIndex: () => OperandTerm): OperandTerm {
    const start = {read: () => scalarOf(0, LONG), writers: []};
    return this.#readItems(start, cursor, readIndex, () => placeAt(0, LONG, undefined));
  }

  /** Reads what follows the bracket of `a[i]`, or of `a[from:to]`, which leaves out `to`. */
  #readItems(
    base: OperandTerm,
    cursor: Cursor,
    readIndex: () => OperandTerm,
    firstItem: (pointer: Scalar) => Place | Missing,
  ): OperandTerm {
    const indexes = [readIndex(), ...(cursor.accept(':') ? [readIndex()] : [])];
    cursor.expect(']');
    // A global array's items change only as its own words do.
    const now = base.writers.includes(EVERY_STEP) ? undefined : base.read();
    const termOf = now && !(now instanceof Missing) && isArray(now) ? computedTerm<Operand> : followingTerm;
    return termOf([base, ...indexes], (operands) => {
      const scalars: Scalar[] = [];
      for (const operand of operands) {
        const scalar = this.#memory.scalar(isArray(operand) ? {...operand, block: boundsOf(operand)} : operand);
        if (scalar instanceof Missing) return scalar;
        scalars.push(scalar);
      }
      const first = firstItem(scalars[0]!);
      return first instanceof Missing ? first : this.#items(first, scalars[1]!, scalars[2]);
    });
  }

  #items(first: Place, from: Scalar, to: Scalar | undefined): Place | Missing {
    // An address is an index into all of memory, which is in no block.
    if (this.#dialect === 'c' && first.block && (from.type.kind === 'pointer' || to?.type.kind === 'pointer'))
      return new Mistyped('An index is a number, and this one is a pointer.');
    const problem = first.problem ?? from.problem ?? to?.problem;
    const length = to && !problem ? Number(to.word) - Number(from.word) : 0;
    if (length < 0) return new Missing(`There are no items from ${from.word} up to ${to!.word}.`);
    const address = first.address + Number(from.word) * first.type.size;
    return placeAt(address, to ? arrayOf(first.type, length) : first.type, first.block, problem);
  }

  /** `assumed` is what to take it to point to, if its type does not say. */
  #follow({word, type, tag, problem}: Scalar, text: string, assumed: Type = LONG): Place | Missing {
    const target = type.kind === 'pointer' && type.to.kind !== 'opaque' ? type.to : undefined;
    if (this.#dialect === 'c' && !target)
      return new Mistyped(
        type.kind === 'pointer'
          ? `The type of what ${text} points to is not known: cast it, as in (int *)${text}.`
          : `${text} is not a pointer or an array.`,
      );
    const nearNull = this.#dialect === 'c' ? NULL_PAGE : 1;
    const isNull = this.#memory.processor.hasNullPointers && !tag && Math.abs(Number(word)) < nearNull;
    const ifNull = isNull
      ? new Missing(`${text} is ${word === 0 ? 'NULL' : word}, so it points to nothing.`)
      : undefined;
    return placeAt(Number(word), target ?? assumed, tag, problem ?? ifNull);
  }

  /** `s.f` */
  #fieldIn(whole: OperandTerm, text: string, name: string): OperandTerm {
    return computedTerm<Operand>([whole], ([value]) => {
      if (isPlace(value!) && value.type.kind === 'struct') return this.#field(value, value.type, name);
      const isPointer = typeof value === 'object' && value.type.kind === 'pointer';
      return new Mistyped(isPointer ? `${text} is a pointer: write ${text}->${name}.` : `${text} is not a struct.`);
    });
  }

  /** `p->f` */
  #fieldBehind(pointer: OperandTerm, text: string, name: string): OperandTerm {
    return followingTerm([pointer], ([value]) => {
      if (isPlace(value!) && value.type.kind === 'struct')
        return new Mistyped(`${text} is a struct, and not a pointer: write ${text}.${name}.`);
      const scalar = this.#memory.scalar(value!);
      if (scalar instanceof Missing) return scalar;
      const place = this.#follow(scalar, text, this.#dialect === 'c' ? undefined : this.#structBehind(scalar, name));
      if (place instanceof Missing) return place;
      if (place.type.kind === 'struct') return this.#field(place, place.type, name);
      return new Mistyped(`${text} is not known to point to a struct.`);
    });
  }

  #field(whole: Place, {name: struct, fields = []}: StructType, name: string): Place | Missing {
    const field = this.#among(fields, name);
    if (field) return {...whole, address: whole.address + field.offset, type: field.type};
    return new Mistyped(`${struct} has no field ${name}. It has ${listed(fields.map((each) => each.name)) || 'none'}.`);
  }

  /**
   * What an undeclared address is taken to point to: the struct that is there, else the only one with such a field, else
   * a word at the offset that a constant gives.
   */
  #structBehind({word, tag}: Scalar, name: string): Type | undefined {
    const hasField = (type: Type): boolean => type.kind === 'struct' && !!this.#among(type.fields ?? [], name);
    const block = tag?.whole ?? tag;
    const there = block?.type && pathTo(block.type, Number(word) - block.from, hasField).type;
    if (there && hasField(there)) return there;
    const structs = this.#structs.filter(hasField);
    const offset = this.#offsetNamed(name);
    if (structs.length > 0 || offset === undefined) return structs.length === 1 ? structs[0] : undefined;
    return {kind: 'struct', name, size: offset + 1, fields: [{name, type: LONG, offset}]};
  }

  #offsetNamed(name: string): number | undefined {
    const symbol = this.#memory.listing.assembly.symbols.get(name.toLowerCase());
    return this.#dialect === 'assembly' && symbol?.kind === 'constant' ? Number(symbol.value) : undefined;
  }

  get #structs(): readonly StructType[] {
    return this.#memory.listing.assembly.declarations.structs;
  }

  #among(fields: readonly Field[], name: string): Field | undefined {
    return fields.find((field) => areSameName(field.name, name, this.#dialect));
  }

  #readField(cursor: Cursor): string {
    const name = IDENTIFIER.exec(cursor.rest)?.[0];
    if (!name) throw cursor.unexpected("a field's name");
    const span = cursor.take(name.length);
    const fields = this.#structs.flatMap((struct) => struct.fields ?? []);
    if (this.#among(fields, name) || this.#offsetNamed(name) !== undefined) return name;
    const names = fields.map((field) => field.name);
    throw syntaxError(span, `No struct has a field ${quoted(name)}.`, didYouMean(name, names));
  }
}
