// Breakpoints and watches. Whether a run stops at a step depends only on that step and the one before it,
// which is why running backwards stops exactly where running forwards does.
import type {Machine} from '../core/machine.js';
import {partOf, type NamedValue, type Place, type Reading} from '../core/parts.js';
import {UsageError} from '../core/text/errors.js';
import {textOf, type Source} from '../core/text/source.js';
import {clip, listed} from '../core/text/words.js';
import {looksLikeCondition, parseCondition} from './conditions.js';
import type {Job} from './history/job.js';

/** A breakpoint or watch as it was asked for, so that it can be set again on a reloaded program. */
interface Request {
  readonly id: number;
  readonly kind: 'breakpoint' | 'watch';
  /** The place, or what is watched. */
  readonly text: string;
  readonly condition?: string;
  /** For a line: what stood on it. */
  readonly lineText?: string;
}

interface Stop extends Request {
  readonly label: string;
  readonly place?: Place;
  readonly watched?: NamedValue;
  /** Takes note of the present state, as the one before the next. */
  begin(): void;
  /** Says why a run stops at this step, if it does. */
  check(): string | undefined;
}

export interface StopInfo {
  readonly id: number;
  readonly kind: 'breakpoint' | 'watch';
  readonly description: string;
}

function breakpoint(request: Request, machine: Machine, source: Source | undefined): Stop {
  const place = partOf(machine, 'breakpoints').find(request.text);
  const holds = request.condition === undefined ? undefined : parseCondition(request.condition, machine).holds;
  const label = place.label + (holds ? ` if ${request.condition}` : '');
  const isLine = /^\d+$/.test(request.text) && place.line !== undefined;
  return {
    ...request,
    ...(isLine && {text: String(place.line), lineText: textOf(source!.lineSpan(place.line!))}),
    label,
    place,
    begin: () => undefined,
    check: () =>
      !machine.outcome && place.isNext() && (holds?.() ?? true) ? `Breakpoint ${request.id}: ${label}.` : undefined,
  };
}

function watch(request: Request, machine: Machine): Stop {
  const {id, text} = request;
  const {value, holds} = looksLikeCondition(text)
    ? parseCondition(text, machine)
    : {value: partOf(machine, 'values').find(text), holds: undefined};
  const read = (): Reading | boolean => (holds ? holds() : value.read());
  const shown = (reading: Reading | boolean): string => clip(String(reading ?? 'nothing'), 28);
  let before = read();
  function check(): string | undefined {
    const [old, now] = [before, read()];
    before = now;
    if (Object.is(old, now) || (holds && !now)) return undefined;
    return `Watch ${id}: ${text} ${holds ? 'turned true' : `changed from ${shown(old)} to ${shown(now)}`}.`;
  }
  return {...request, label: text, watched: value, begin: () => void (before = read()), check};
}

/** Follows a line that an edit has moved: the nearest line with the same text, or else the same number. */
function followLine({text, lineText}: Request, source: Source | undefined): string {
  if (lineText === undefined || !source) return text;
  for (let distance = 0; distance < source.lineCount + Number(text); distance++) {
    const line = [Number(text) + distance, Number(text) - distance].find(
      (each) => each >= 1 && each <= source.lineCount && textOf(source.lineSpan(each)) === lineText,
    );
    if (line) return String(line);
  }
  return text;
}

export class Stops {
  #stops: Stop[] = [];
  #lastId = 0;
  #machine: Machine;
  #source: Source | undefined;
  /** For each watch, the steps that may change its value; undefined where any step may. */
  #writers: (Place | undefined)[] = [];

  readonly #onChange: () => void;

  constructor(machine: Machine, source: Source | undefined, onChange: () => void) {
    this.#onChange = onChange;
    this.#machine = machine;
    this.#source = source;
  }

  get places(): Place[] {
    return this.#stops.flatMap(({place}) => place ?? []);
  }

  list(): StopInfo[] {
    return this.#stops.map(({id, kind, label}) => ({id, kind, description: label}));
  }

  add(kind: Request['kind'], text: string, condition?: string): StopInfo {
    const stop = this.#make({id: this.#lastId + 1, kind, text, condition});
    this.#lastId++;
    this.#replace([...this.#stops, stop]);
    return this.list().at(-1)!;
  }

  /** Sets a breakpoint at a place, or removes those that are there. Returns the one it set. */
  toggle(text: string): StopInfo | undefined {
    const {line, address} = partOf(this.#machine, 'breakpoints').find(text);
    const isThere = ({place}: Stop): boolean =>
      place !== undefined && (text.startsWith('@') ? place.address === address : place.line === line);
    if (!this.#stops.some(isThere)) return this.add('breakpoint', text);
    this.#replace(this.#stops.filter((stop) => !isThere(stop)));
    return undefined;
  }

  /** Without a number, deletes them all. */
  delete(id?: number): void {
    const ids = this.#stops.map((stop) => stop.id);
    if (id !== undefined && !ids.includes(id)) {
      const accepted = ids.length > 0 ? `you can delete ${listed(ids.map(String), 'or')}` : 'none is set';
      throw new UsageError(`There is no breakpoint or watch ${id}: ${accepted}.`);
    }
    this.#replace(this.#stops.filter((stop) => id !== undefined && stop.id !== id));
  }

  /** Sets them all again on a reloaded program. One that has no meaning there is kept, idle, until it has. */
  moveTo(machine: Machine, source: Source | undefined): void {
    this.#machine = machine;
    this.#source = source;
    this.#replace(
      this.#stops.map((old) => {
        try {
          return this.#make({...old, text: followLine(old, source)});
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          return {
            ...old,
            label: `${old.text} (not in the program now)`,
            place: undefined,
            watched: undefined,
            begin: () => undefined,
            check: () => undefined,
          };
        }
      }),
    );
  }

  /** Call before a run. Typed code may have added writers since the last. */
  arm(): void {
    if (this.#writers.length > 0) this.#replace(this.#stops);
  }

  begin(): void {
    for (const stop of this.#stops) stop.begin();
  }

  /** Whether the next step may change a watched value, and so must be taken on its own. */
  get isAtWriter(): boolean {
    return this.#writers.some((place) => !place || place.isNext());
  }

  /** Makes a run stop at one place only, while `search` lasts. */
  *onlyAt<Result>(place: Place | undefined, search: Job<Result>): Job<Result> {
    this.#machine.breakpoints?.set(place ? [place] : []);
    try {
      return yield* search;
    } finally {
      this.#replace(this.#stops);
    }
  }

  /** Every watch must see every change, so all are checked even after one has hit. */
  check(): string | undefined {
    let hit: string | undefined;
    for (const stop of this.#stops) {
      const reason = stop.check();
      hit ??= reason;
    }
    return hit;
  }

  #make(request: Request): Stop {
    return request.kind === 'watch' ? watch(request, this.#machine) : breakpoint(request, this.#machine, this.#source);
  }

  #replace(stops: Stop[]): void {
    this.#stops = stops;
    this.#onChange();
    if (stops.length === 0) this.#lastId = 0;
    this.#writers = stops.flatMap(({watched}) => (watched ? [watched.writers?.()] : []));
    this.#machine.breakpoints?.set([...this.places, ...this.#writers.filter((place) => place !== undefined)]);
  }
}
