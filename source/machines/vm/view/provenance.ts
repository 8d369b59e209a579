// What a word may have been worked out from, as far as that tells an address from a plain number.
import type {Int} from '../../shared/int64.js';
import type {Distance, SymbolEntry} from '../language/symbols.js';
import type {DataLabel} from '../model/data.js';

/** A number that the program pushes, and that an address may be counted from. */
export interface Base {
  readonly value: number;
  /** Undefined if the program writes it in digits. */
  readonly symbol: SymbolEntry | undefined;
}

/** A base, or a base with something added to it. */
interface FromBase {
  readonly base: Base;
  readonly isIndexed: boolean;
}

/** An `unknown` word may be an address, but there is no telling from which base. */
type Origin = FromBase | 'number' | 'unknown';

/** Every origin that a word can have at some point in the program. */
export type Provenance = ReadonlySet<Origin>;

export const NUMBER: Provenance = new Set(['number']);
export const UNKNOWN: Provenance = new Set(['unknown']);

/** The bottom of the stack is below this, so a smaller constant is a count or an offset, and no base. */
const LEAST_BASE = 8;
/** Of two constants that are added, one is the base if it is at least this, and the other is far smaller. */
const LIKELY_BASE = 50;
/** A word with more origins than this is unknown, which keeps the work on a large program small. */
const MOST_ORIGINS = 16;

/** Gives `a` itself if `b` adds nothing to it. */
export function union(a: Provenance, b: Provenance): Provenance {
  const all = new Set([...a, ...b]);
  if (all.size > MOST_ORIGINS) return a.has('unknown') ? a : new Set([...a, 'unknown']);
  return all.size === a.size ? a : all;
}

/** Undefined unless the word surely comes from a base. */
export function basesOf(provenance: Provenance): FromBase[] | undefined {
  const origins = [...provenance];
  return origins.every((origin) => typeof origin === 'object') ? origins : undefined;
}

/** How pushes and arithmetic pass provenance on. */
export class ProvenanceRules {
  /** The bases that the program is already known to index from. They settle cases of doubt. */
  readonly known = new Set<Base>();
  /** The data labels that the program subtracts from each other as it runs. */
  readonly distances: Distance[] = [];
  /** Each origin is made only once, so that a set can tell when it has it. */
  readonly #pushed = new Map<SymbolEntry | number, FromBase>();
  readonly #indexed = new Map<Base, FromBase>();

  pushed(value: Int, symbol: SymbolEntry | undefined): Provenance {
    const isLabel = symbol?.isCodeLabel || symbol?.data;
    if (typeof value !== 'number' || (value < LEAST_BASE && !isLabel)) return NUMBER;
    const key = symbol ?? value;
    if (!this.#pushed.has(key)) {
      const base = {value, symbol};
      this.#pushed.set(key, {base, isIndexed: false});
      this.#indexed.set(base, {base, isIndexed: true});
      if (symbol?.data) this.known.add(base);
    }
    return new Set([this.#pushed.get(key)!]);
  }

  sum(a: Provenance, b: Provenance): Provenance {
    return eachPair(a, b, (x, y) => this.#moved(x, y) ?? this.#moved(y, x) ?? 'unknown');
  }

  difference(a: Provenance, b: Provenance): Provenance {
    const [ends, starts] = [dataLabelsOf(a), dataLabelsOf(b)];
    // A function that is given one string after another takes each one's start from its own end.
    if (!ends.some((end) => starts.includes(end)))
      for (const end of ends) for (const start of starts) this.distances.push([end, start]);
    return eachPair(a, b, (x, y) => {
      const isDistance = typeof x === 'object' && typeof y === 'object' && x.base === y.base;
      if (isDistance || x === 'number' || (dataLabelOf(x) && dataLabelOf(y))) return 'number';
      return dataLabelOf(x) && y === 'unknown' ? 'unknown' : (this.#moved(x, y) ?? 'unknown');
    });
  }

  /** For a variable or a function's result, which may hold a bound at one time and an address at another. */
  reused(provenance: Provenance): Provenance {
    const bases = new Set([...provenance].flatMap((origin) => (typeof origin === 'object' ? origin.base : [])));
    const isInDoubt = bases.size > 1 && [...bases].some((base) => !this.known.has(base));
    return isInDoubt ? union(provenance, UNKNOWN) : provenance;
  }

  /** The origin of `start` moved by `offset`. Undefined if `offset` might be the address instead. */
  #moved(start: Origin, offset: Origin): Origin | undefined {
    if (typeof start !== 'object') return offset === 'number' ? start : undefined;
    return this.#isOffsetFrom(start.base, offset) ? this.#indexed.get(start.base) : undefined;
  }

  #isOffsetFrom(base: Base, offset: Origin): boolean {
    if (offset === 'number') return true;
    if (offset === 'unknown') return this.known.has(base);
    const other = offset.base;
    if (this.known.has(base) || this.known.has(other)) return !this.known.has(other);
    if (other.value >= LIKELY_BASE || other.symbol?.isCodeLabel) return false;
    return base.symbol?.isCodeLabel === true || base.value >= Math.max(LIKELY_BASE, 2 * other.value);
  }
}

function dataLabelOf(origin: Origin): DataLabel | undefined {
  return typeof origin === 'object' ? origin.base.symbol?.data : undefined;
}

function dataLabelsOf(provenance: Provenance): DataLabel[] {
  return [...provenance].flatMap((origin) => dataLabelOf(origin) ?? []);
}

function eachPair(a: Provenance, b: Provenance, combine: (x: Origin, y: Origin) => Origin): Provenance {
  return new Set([...a].flatMap((x) => [...b].map((y) => combine(x, y))));
}
