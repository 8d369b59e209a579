// What the parts of a typed expression give. A name's type depends on which function is running, so types are worked
// out with the values, at each reading.
import {REPORT_LIMIT} from '../../../core/report.js';
import {clip} from '../../../core/text/words.js';
import {Missing, type Term} from '../../shared/expression-terms.js';
import type {Int} from '../../shared/int64.js';
import type {Type} from '../model/types.js';
import type {Tag} from '../runtime/shadow.js';

/** In C, names are case-sensitive and only a pointer can be followed. In assembly, any word may be an address. */
export type Dialect = 'c' | 'assembly';

export function areSameName(a: string, b: string, dialect: Dialect): boolean {
  return dialect === 'c' ? a === b : a.toLowerCase() === b.toLowerCase();
}

/** An operand's type does not allow what is done with it. */
export class Mistyped extends Missing {}

interface Typed {
  readonly type: Type;
  /** Why it has no value. It still has a type, so `sizeof *p` works while p is NULL. */
  readonly problem?: Missing | undefined;
}

/** What C calls an lvalue: some words of memory, which have not been read yet. */
export interface Place extends Typed {
  readonly kind: 'place';
  readonly address: number;
  /** The block that it was reached through. */
  readonly block: Tag;
}

/** An integer or a pointer. */
export interface Scalar extends Typed {
  readonly kind: 'scalar';
  readonly word: Int;
  readonly tag?: Tag;
}

/** A string is a literal or `output`. It is not in the program's memory. */
export type Operand = Place | Scalar | string;
export type OperandTerm = Term<Operand>;

export function placeAt(address: number, type: Type, block: Tag, problem?: Missing): Place {
  return {kind: 'place', address, type, block, problem};
}

export function scalarOf(word: Int, type: Type, tag?: Tag, problem?: Missing): Scalar {
  return {kind: 'scalar', word, type, tag, problem};
}

export const isPlace = (operand: Operand): operand is Place => typeof operand !== 'string' && operand.kind === 'place';

const isUnset = (tag: Tag): boolean => tag?.kind === 'unset';

/** A value as it was at one step, so that a watch can compare it with a later one. */
export class Contents {
  readonly type: Type;
  readonly words: readonly Int[];
  readonly tags: readonly Tag[];

  constructor(type: Type, words: readonly Int[], tags: readonly Tag[]) {
    this.type = type;
    this.words = words;
    this.tags = tags;
  }

  /** Whatever a word that was never set happens to hold is no part of the value. */
  equals(other: unknown): boolean {
    if (!(other instanceof Contents) || other.words.length !== this.words.length) return false;
    return this.words.every((word, index) =>
      isUnset(this.tags[index])
        ? isUnset(other.tags[index])
        : !isUnset(other.tags[index]) && word === other.words[index],
    );
  }
}

export function shownText(text: string): string {
  return clip(JSON.stringify(text.slice(0, REPORT_LIMIT)), REPORT_LIMIT);
}
