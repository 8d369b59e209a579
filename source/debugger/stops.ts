// The breakpoints and watches of a session. Whether a run stops at a step does not depend on how the step was reached,
// which is why running backwards stops exactly where running forwards does.
import type {Machine} from '../core/machine.js';
import {partOf, type Expression, type ExpressionContext, type StopPoint} from '../core/parts.js';
import {UsageError} from '../core/text/errors.js';
import {movedLine} from '../core/text/moved-line.js';
import type {Source} from '../core/text/source.js';
import {listed, quoted} from '../core/text/words.js';
import type {Job} from './history/job.js';
import type {Timeline} from './history/timeline.js';
import {HitCounter} from './hit-counter.js';
import {BreakAndWatch} from './stop-test.js';
import {Watch} from './watch.js';

/** A breakpoint or watch as it was asked for, so that it can be set again on a reloaded program. */
interface Request {
  readonly id: number;
  readonly kind: 'breakpoint' | 'watch';
  /** Where it stops, or what is watched. */
  readonly text: string;
  readonly condition?: string;
  /** For a line: the text of the program in which it had this number. */
  readonly numberedIn?: Source;
  readonly isDisabled?: boolean;
}

interface Stop extends Request {
  readonly label: string;
  readonly point?: StopPoint;
  readonly hits?: HitCounter;
  readonly watch?: Watch;
  /** Says why a run stops at this step, if it does. */
  check(): string | undefined;
}

export interface StopInfo {
  readonly id: number;
  readonly kind: 'breakpoint' | 'watch';
  readonly description: string;
  readonly disabled?: true;
}

/** Reads an expression on the session's present machine. Throws a `UsageError` if the text is none. */
type Parse = (text: string, context: ExpressionContext) => Expression;

function conditionOf(text: string, hits: HitCounter, parse: Parse): Expression {
  const expression = parse(text, {hits: () => hits.count, isTest: true});
  if (expression.canBeTrue) return expression;
  throw new UsageError(`${quoted(text)} is not a condition: compare it, with one of == != < <= > >=.`);
}

function breakpoint(request: Request, timeline: Timeline, source: Source | undefined, parse: Parse): Stop {
  const {machine} = timeline;
  const point = partOf(machine, 'breakpoints').find(request.text);
  const hits = new HitCounter(point, timeline);
  const condition = request.condition === undefined ? undefined : conditionOf(request.condition, hits, parse);
  const label = point.label + (condition ? ` if ${request.condition}` : '');
  const isLine = /^\d+$/.test(request.text) && point.line !== undefined;
  const isHit = (): boolean => !machine.outcome && point.isNext() && (!condition || condition.read() === true);
  return {
    ...request,
    ...(isLine && {text: String(point.line), numberedIn: source}),
    label,
    point,
    // Counting hits may take a replay, so it is done only for a condition that mentions `hits`.
    hits: /hits/i.test(request.condition ?? '') ? hits : undefined,
    check: () => (isHit() ? `Breakpoint ${request.id}: ${label}.` : undefined),
  };
}

function watchpoint(request: Request, parse: Parse): Stop {
  const watch = new Watch(parse(request.text, {keepsToCall: true}));
  function check(): string | undefined {
    const change = watch.check();
    return change && `Watch ${request.id}: ${change}`;
  }
  return {...request, label: request.text, watch, check};
}

/** Follows a line that an edit has moved. */
function followLine({text, numberedIn}: Request, source: Source | undefined): string {
  return numberedIn && source ? String(movedLine(Number(text), numberedIn, source)) : text;
}

export class Stops {
  #stops: Stop[] = [];
  /** Those that are not disabled. */
  #heeded: Stop[] = [];
  #test: BreakAndWatch | undefined;
  #lastId = 0;
  #timeline: Timeline;
  #source: Source | undefined;
  readonly #parse: Parse;
  readonly #onChange: () => void;

  constructor(timeline: Timeline, source: Source | undefined, parse: Parse, onChange: () => void) {
    this.#parse = parse;
    this.#onChange = onChange;
    this.#timeline = timeline;
    this.#source = source;
  }

  get #machine(): Machine {
    return this.#timeline.machine;
  }

  /** The stop points of the breakpoints that are heeded. */
  get points(): StopPoint[] {
    return this.#heeded.flatMap(({point}) => point ?? []);
  }

  list(): StopInfo[] {
    return this.#stops.map(({id, kind, label, isDisabled}) => ({
      id,
      kind,
      description: label,
      ...(isDisabled && {disabled: true}),
    }));
  }

  add(kind: Request['kind'], text: string, condition?: string): StopInfo {
    const stop = this.#make({id: this.#lastId + 1, kind, text, condition});
    this.#lastId++;
    this.#replace([...this.#stops, stop]);
    return this.list().at(-1)!;
  }

  /** Sets a breakpoint at a line or an address, or removes those that are heeded there. Returns the one it set. */
  toggle(text: string): StopInfo | undefined {
    const {line, address} = partOf(this.#machine, 'breakpoints').find(text);
    const isThere = ({point, isDisabled}: Stop): boolean =>
      point !== undefined && !isDisabled && (text.startsWith('@') ? point.address === address : point.line === line);
    if (!this.#stops.some(isThere)) return this.add('breakpoint', text);
    this.#replace(this.#stops.filter((stop) => !isThere(stop)));
    return undefined;
  }

  /** Without a number, deletes them all. */
  delete(id?: number): void {
    const chosen = this.#chosen(id, 'delete');
    this.#replace(this.#stops.filter((stop) => !chosen.includes(stop)));
  }

  /** Without a number, enables or disables them all. */
  setEnabled(id: number | undefined, isEnabled: boolean): void {
    const chosen = this.#chosen(id, isEnabled ? 'enable' : 'disable');
    this.#replace(this.#stops.map((stop) => (chosen.includes(stop) ? {...stop, isDisabled: !isEnabled} : stop)));
  }

  #chosen(id: number | undefined, verb: string): Stop[] {
    const chosen = this.#stops.filter((stop) => id === undefined || stop.id === id);
    if (id === undefined || chosen.length > 0) return chosen;
    const ids = this.#stops.map((stop) => String(stop.id));
    const accepted = ids.length > 0 ? `you can ${verb} ${listed(ids, 'or')}` : 'none is set';
    throw new UsageError(`There is no breakpoint or watch ${id}: ${accepted}.`);
  }

  /** Sets every breakpoint and watch again after a reload. One that names nothing there waits, idle, for a later save. */
  moveTo(timeline: Timeline, source: Source | undefined): void {
    this.#timeline = timeline;
    this.#source = source;
    this.#replace(
      this.#stops.map(({id, kind, text, condition, numberedIn, isDisabled}) => {
        const request = {id, kind, text, condition, numberedIn, isDisabled};
        try {
          return this.#make({...request, text: followLine(request, source)});
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          return {...request, label: `${text} (not in the program now)`, check: () => undefined};
        }
      }),
    );
  }

  /** Call when history is rewritten from a step on. */
  forgetAfter(step: number): void {
    for (const {hits} of this.#stops) hits?.forgetAfter(step);
  }

  /** Call before a run. Watches note their values now, to compare with those after the first step. */
  *begin(): Job {
    for (const {hits, point} of this.#heeded) if (hits) yield* this.onlyAt(point, hits.catchUp());
    for (const {watch} of this.#heeded) watch?.begin();
    this.#test?.resume();
  }

  /** Makes a run stop at one point only, while `search` lasts. */
  *onlyAt<Result>(point: StopPoint | undefined, search: Job<Result>): Job<Result> {
    this.#machine.breakpoints?.set(point && new BreakAndWatch([point]));
    try {
      return yield* search;
    } finally {
      this.#machine.breakpoints?.set(this.#test);
    }
  }

  /** Every watch must see every change, so all are checked even after one has hit. */
  check(): string | undefined {
    let hit: string | undefined;
    for (const stop of this.#heeded) {
      stop.hits?.update();
      const reason = stop.check();
      hit ??= reason;
    }
    this.#test?.resume();
    return hit;
  }

  #make(request: Request): Stop {
    return request.kind === 'watch'
      ? watchpoint(request, this.#parse)
      : breakpoint(request, this.#timeline, this.#source, this.#parse);
  }

  #replace(stops: Stop[]): void {
    this.#stops = stops;
    this.#heeded = stops.filter(({isDisabled}) => !isDisabled);
    if (stops.length === 0) this.#lastId = 0;
    const watches = this.#heeded.flatMap(({watch}) => watch ?? []);
    this.#test = this.#heeded.length > 0 ? new BreakAndWatch(this.points, watches) : undefined;
    this.#machine.breakpoints?.set(this.#test);
    this.#onChange();
  }
}
