import type {Catalog} from '../core/catalog.js';
import type {Files} from '../core/files.js';
import {shownValue} from '../core/parts.js';
import {checkOptions, type CommonOptions} from '../core/program.js';
import type {Report} from '../core/report.js';
import {UsageError, type ProgramError} from '../core/text/errors.js';
import {lineOf, Source} from '../core/text/source.js';
import {COMMANDS, helpOn} from './commands.js';
import {finish} from './history/job.js';
import type {MoveJob} from './moves.js';
import {Session} from './session.js';
import {saveTrace} from './trace-file.js';

export type DebuggerStatus = 'paused' | 'halted' | 'error' | 'limit' | 'waiting for input';

/** Where a move ended. */
export interface Position {
  readonly step: number;
  readonly status: DebuggerStatus;
  /** The source line of the next step, where it has one. */
  readonly line?: number;
  /** The breakpoint or watch that stopped it, or anything else worth saying. */
  readonly message?: string;
}

export interface MoveOptions {
  /** Asked often during a long move, with the step that it has reached. Return true to stop there. */
  readonly interrupt?: (step: number) => boolean;
}

export interface Breakpoint {
  readonly id: number;
  readonly kind: 'breakpoint' | 'watch';
  readonly description: string;
  /** Present only while it is disabled. */
  readonly disabled?: true;
}

/** The time-travelling debugger. A wrong argument throws a `UsageError` and changes nothing. */
export class DebuggerBase {
  readonly #files: Files;
  readonly #session: Session;

  /** @internal */
  constructor(catalog: Catalog, files: Files, source: string, options: CommonOptions) {
    this.#files = files;
    this.#session = new Session({...checkOptions(catalog, options), source: new Source(source)});
    if (this.#session.loadError) throw this.#session.loadError;
  }

  get position(): Position {
    const {timeline, status, machine} = this.#session;
    return {step: timeline.step, status, ...(machine.span && {line: lineOf(machine.span)})};
  }

  /** The fault that stops the next step, once that step has been tried. */
  get error(): ProgramError | undefined {
    return this.#session.error;
  }

  /** What `run` would report with `maxSteps` at this step. */
  report(): Report {
    return this.#session.report();
  }

  /** The last and next steps in plain words. */
  explain(): {last?: string; next?: string} {
    const {narrator} = this.#session;
    return {last: narrator.last()?.sentence.past, next: narrator.next()?.sentence.present};
  }

  step(): Position {
    return this.#move(this.#session.moves.step());
  }

  back(): Position {
    return this.#move(this.#session.moves.back());
  }

  /** To the next source line, into calls. */
  line(options?: MoveOptions): Position {
    return this.#move(this.#session.moves.run('line'), options);
  }

  /** Over a call, or a Push list. */
  next(options?: MoveOptions): Position {
    return this.#move(this.#session.moves.run('over'), options);
  }

  /** Out of this call, or Push list. */
  out(options?: MoveOptions): Position {
    return this.#move(this.#session.moves.run('out'), options);
  }

  /** To a breakpoint or the end. */
  run(options?: MoveOptions): Position {
    return this.#move(this.#session.moves.run(), options);
  }

  /** Backwards to a breakpoint or the start. */
  runBack(options?: MoveOptions): Position {
    return this.#move(this.#session.moves.runBack(), options);
  }

  goto(step: number | 'end', options?: MoveOptions): Position {
    if (step !== 'end' && !(Number.isSafeInteger(step) && step >= 0))
      throw new UsageError(`Give a step from 0 up, or 'end', not ${step}.`);
    return this.#move(this.#session.moves.goto(step === 'end' ? Infinity : step), options);
  }

  /** To just after the step that put a value where it is. */
  origin(value: string, options?: MoveOptions): Position {
    const location = this.#session.expression(value).location();
    if (!location) throw new UsageError(`${value} is not a stored value at this step.`);
    return this.#move(this.#session.moves.origin(location), options);
  }

  /** Step 0, with edits and typed input forgotten and breakpoints kept. */
  reset(): Position {
    this.#session.reset();
    return this.position;
  }

  /** `where` is a line, a label or function, an instruction name or `@ADDRESS`. */
  break(where: string | number, condition?: string): Breakpoint {
    return this.#session.setBreakpoint(condition === undefined ? String(where) : `${where} if ${condition}`);
  }

  /** Stops when an expression changes, or a condition turns true. */
  watch(valueOrCondition: string): Breakpoint {
    return this.#session.stops.add('watch', valueOrCondition);
  }

  list(): Breakpoint[] {
    return this.#session.stops.list();
  }

  /** Without an id, deletes them all. */
  delete(id?: number): void {
    this.#session.stops.delete(id);
  }

  /** Keeps a breakpoint or watch without heeding it. Without an id, disables them all. */
  disable(id?: number): void {
    this.#session.stops.setEnabled(id, false);
  }

  /** Without an id, enables them all. */
  enable(id?: number): void {
    this.#session.stops.setEnabled(id, true);
  }

  /** Takes an expression. Undefined if it cannot be worked out at this step. */
  print(value: string): string | undefined {
    return shownValue(this.#session.expression(value));
  }

  /** Both are expressions, and `value` must be one location. */
  set(value: string, to: string | number | bigint | boolean): void {
    this.#session.set(value, String(to));
  }

  /** Makes code the next to run; a vm instruction acts at once. Throws a `ProgramError` if it is wrong. */
  type(code: string): void {
    this.#session.typeCode(code);
  }

  /** Adds to the input of a program that was given no `input` option. */
  input(text: string): void {
    this.#session.giveInput(text);
  }

  endInput(): void {
    this.#session.giveInput(undefined);
  }

  /** Opens a file or a bundled program. One that does not load shows in `error`. */
  open(path: string): Position {
    this.#session.open(this.#files.openProgram(path));
    return this.position;
  }

  /** Saves the trace so far, in the format that the extension names. */
  trace(path: string, options: MoveOptions & {readonly overwrite?: boolean} = {}): void {
    if (!options.overwrite && this.#files.exists(path))
      throw new UsageError(`${path} exists: pass {overwrite: true} to replace it.`);
    this.#move(saveTrace(this.#session, this.#files, path), options);
  }

  /** On a command or instruction; without a name, on every command. */
  help(name?: string): string {
    return name === undefined
      ? COMMANDS.map(({syntax, description}) => `${syntax}: ${description}`).join('\n')
      : helpOn(name, this.#session);
  }

  #move(job: MoveJob, {interrupt}: MoveOptions = {}): Position {
    const message = finish(job, interrupt && (() => interrupt(this.#session.timeline.step)));
    return {...this.position, ...(message !== undefined && {message})};
  }
}
