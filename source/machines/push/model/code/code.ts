import type {Span} from '../../../../core/text/source.js';
import {MAX_LEVELS, MAX_POINTS, tooManyLevels, tooManyPoints} from './limits.js';

/** Only the dialects have chars, strings and vectors. An empty `vector` belongs to all four vector stacks. */
export type CodeType =
  'list' | 'instruction' | 'integer' | 'float' | 'boolean' | 'name' | 'char' | 'string' | 'vector' | VectorType;
export type VectorType = `vector_${'integer' | 'float' | 'boolean' | 'string'}`;
export type AtomValue = number | bigint | boolean | string;

/** The `listStart` of an item that has no parentheses round it. */
export const AT_TOP_LEVEL = -1;
/** The `listStart` of the list that holds the items of a program that was written without outer parentheses. */
export const IMPLICIT_LIST = -2;

/** Where a piece of code was written. Code that a running program builds has no site. */
export interface Site extends Span {
  /** The offset of the parenthesis that opens the list around it, or one of the two constants above. */
  readonly listStart: number;
}

const NO_ITEMS: readonly Code[] = Object.freeze([]);

/** Every instruction name gets a number when it is first seen, so that running it is an array look-up. */
const OPCODES = new Map<string, number>();

export function opcodeOf(name: string): number {
  if (!OPCODES.has(name)) OPCODES.set(name, OPCODES.size);
  return OPCODES.get(name)!;
}

/** The text always has a decimal point or an exponent, so that it reads back as a float. */
export function formatFloat(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** A Push program: an atom or a list. It never changes, so programs share their parts freely. */
export class Code {
  readonly type: CodeType;
  /** An atom's value; the upper-case text of a name or instruction. Undefined for a list. */
  readonly value: AtomValue | undefined;
  /** A list's items; empty for an atom. */
  readonly items: readonly Code[];
  /** Its size as Push measures it: each atom is a point, and so is each pair of parentheses. */
  readonly points: number;
  /** @internal What a literal puts on its stack: its value, or a vector's elements. */
  readonly item: unknown;
  /** @internal How deeply its lists are nested; 0 for an atom. */
  readonly levels: number;
  /** @internal The number of an instruction's name; -1 for any other code. */
  readonly opcode: number;
  /** @internal */
  readonly site: Site | undefined;
  /** @internal The instruction that built it for its own use, as a loop builds the code of its next pass. */
  readonly builder: Code | undefined;

  private constructor(
    type: CodeType,
    value: AtomValue | readonly AtomValue[] | undefined,
    items: readonly Code[],
    points: number,
    levels: number,
    site?: Site,
    builder?: Code,
  ) {
    this.type = type;
    this.value = typeof value === 'object' ? undefined : value;
    this.item = value;
    this.items = items;
    this.points = points;
    this.levels = levels;
    this.opcode = type === 'instruction' ? opcodeOf(value as string) : -1;
    this.site = site;
    this.builder = builder;
  }

  /** @internal */
  static atom(
    type: Exclude<CodeType, 'list'>,
    value: AtomValue | readonly AtomValue[],
    site?: Site,
    builder?: Code,
  ): Code {
    return new Code(type, value, NO_ITEMS, 1, 0, site, builder);
  }

  /** @internal Keeps the array that it is given. Throws `too-large` past the hard limits. */
  static list(items: readonly Code[], site?: Site, builder?: Code): Code {
    let points = 1;
    let levels = 0;
    for (let index = 0; index < items.length; index++) {
      points += items[index]!.points;
      levels = Math.max(levels, items[index]!.levels);
    }
    if (points > MAX_POINTS) throw tooManyPoints(site);
    if (levels >= MAX_LEVELS) throw tooManyLevels(site);
    return new Code('list', undefined, items, points, levels + 1, site, builder);
  }

  get isList(): boolean {
    return this.type === 'list';
  }

  /** Compares structure, types and values, so `1` is not equal to `1.0`. */
  equals(other: Code): boolean {
    if (this === other) return true;
    if (this.points !== other.points || this.type !== other.type || !areSameItem(this.item, other.item)) return false;
    return (
      this.items.length === other.items.length && this.items.every((item, index) => item.equals(other.items[index]!))
    );
  }

  /** Whether `part` is equal to this or anywhere inside it. */
  contains(part: Code): boolean {
    return this.points <= part.points ? this.equals(part) : this.items.some((item) => item.contains(part));
  }

  /** The list that directly holds the first `part`, depth first; `( )` if there is none. */
  container(part: Code): Code {
    for (const item of this.items) {
      if (item.equals(part)) return this;
      const inner = item.points > part.points ? item.container(part) : EMPTY_LIST;
      if (inner !== EMPTY_LIST) return inner;
    }
    return EMPTY_LIST;
  }

  /** How often each atom occurs, by its text. */
  uniqueItems(): Map<string, number> {
    const counts = new Map<string, number>();
    visitPoints(this, (point) => {
      if (!point.isList) counts.set(point.toString(), (counts.get(point.toString()) ?? 0) + 1);
    });
    return counts;
  }

  toString(): string {
    return printCode(this, Infinity);
  }
}

/** Whether two items of one stack are equal. */
export function areSameItem(a: unknown, b: unknown): boolean {
  if (a instanceof Code) return a.equals(b as Code);
  return Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((each, at) => each === b[at])
    : a === b;
}

export const EMPTY_LIST = Code.list([]);

/** Depth first, the whole before its parts. The limit on levels keeps the recursion shallow. */
export function visitPoints(code: Code, visit: (point: Code) => void): void {
  visit(code);
  for (const item of code.items) visitPoints(item, visit);
}

export function pointsOf(code: Code | undefined): Code[] {
  const points: Code[] = [];
  if (code) visitPoints(code, (point) => points.push(point));
  return points;
}

export function namesIn(code: Code | undefined): Set<string> {
  return new Set(pointsOf(code).flatMap(({type, value}) => (type === 'name' ? [value as string] : [])));
}

/** Code as Push 3.0 writes it. The text may be cut off soon after `limit` characters. */
export function printCode(code: Code, limit: number): string {
  if (code.type === 'float') return formatFloat(code.value as number);
  if (!code.isList) return code.type === 'boolean' ? String(code.value).toUpperCase() : String(code.value);
  let text = '(';
  for (const item of code.items) {
    if (text.length > limit) return text;
    text += ` ${printCode(item, limit - text.length)}`;
  }
  return `${text} )`;
}
