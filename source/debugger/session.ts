import {Input, InputNeeded} from '../core/io/input.js';
import {discard} from '../core/io/output.js';
import type {Region} from '../core/location.js';
import type {Machine} from '../core/machine.js';
import {partOf, type Expression, type ExpressionContext} from '../core/parts.js';
import type {Program} from '../core/program.js';
import {Random} from '../core/random.js';
import {makeReport, type Report} from '../core/report.js';
import type {Settings} from '../core/settings.js';
import {givensOf} from '../core/table-rules.js';
import {ProgramError, UsageError} from '../core/text/errors.js';
import type {Base} from '../core/text/integers.js';
import type {Source} from '../core/text/source.js';
import {clip, sentences} from '../core/text/words.js';
import {Narrator} from './history/narrator.js';
import {Timeline, type Status, type TimelineOptions} from './history/timeline.js';
import {Moves} from './moves.js';
import {Stops, type StopInfo} from './stops.js';
import {outputReader} from './watch.js';

/** The values that a question needs in view, and those that would give its answer away. */
export interface Asking {
  readonly needed: readonly Region[];
  readonly concealed: readonly Region[];
}

/** How a session is shown. */
export interface Display {
  /** For integers. */
  readonly base: Base;
  /** Each step is one action of the source, such as a call, and not one instruction. The machine needs `sourceSteps`. */
  readonly isBySource: boolean;
  /** After `simplify`: the offsets of the code that can go, and the input for which it can. */
  readonly unneeded?: {readonly offsets: ReadonlySet<number>; readonly input: string};
  /** In a quiz, while a question waits for its answer. */
  readonly asking?: Asking;
}

/** One program being debugged: its history, its breakpoints and the ways to move through it. */
export class Session {
  program: Program;
  timeline!: Timeline;
  narrator!: Narrator;
  moves!: Moves;
  /** Set if the program does not load. The timeline is then that of an empty machine. */
  loadError: ProgramError | undefined;
  /** Called whenever anything about the session changes, so that no caller has to announce it. */
  onChange: (() => void) | undefined;
  /** Called before a program is loaded again, which can take seconds and cannot be done in slices. */
  beforeLoad: ((program: Program) => void) | undefined;
  readonly stops: Stops;
  readonly #options: TimelineOptions;
  /** Before any case has added its own. */
  readonly #firstSettings: Settings;
  #display: Display = {base: 'decimal', isBySource: false};
  readonly #changed = (): void => this.onChange?.();
  readonly #pickedSeed = new Random().seed;

  constructor(program: Program, options: TimelineOptions = {}) {
    this.program = program;
    this.#firstSettings = program.settings;
    this.#options = {...options, onChange: this.#changed, onRewrite: (step) => this.stops.forgetAfter(step)};
    this.#load();
    this.stops = new Stops(this.timeline, this.source, this.expression.bind(this), this.#changed);
    this.#makeMoves();
  }

  get display(): Display {
    return this.#display;
  }

  show(changes: Partial<Display>): void {
    const {isBySource} = this.#display;
    this.#display = {...this.#display, ...changes};
    if (this.#display.isBySource !== isBySource) this.#makeMoves();
    this.#changed();
  }

  #makeMoves(): void {
    const [{sourceSteps}, {isBySource}] = [this.machine, this.#display];
    const stopsAtWarnings = Boolean(this.program.settings.isOnScreen && sourceSteps?.isPrimary);
    this.narrator = new Narrator(this.timeline, isBySource ? sourceSteps : undefined);
    this.moves = new Moves(this.timeline, this.narrator, this.stops, {
      stopsAtWarnings,
      isByInstruction: stopsAtWarnings && !isBySource,
    });
  }

  /** Another timeline of the same program, with the same random draws. Throws if the program does not load. */
  newTimeline(options: TimelineOptions): Timeline {
    return new Timeline({...this.program, settings: this.settings}, options);
  }

  get settings(): Settings {
    return {...this.program.settings, pickedSeed: this.program.settings.pickedSeed ?? this.#pickedSeed};
  }

  /** The code as it is shown, and as lines are numbered. */
  get source(): Source | undefined {
    return this.machine.reading?.source ?? this.program.source;
  }

  #load(): void {
    try {
      this.timeline = this.newTimeline(this.#options);
      this.loadError = undefined;
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.timeline = new Timeline({type: this.program.type, source: undefined, settings: {}});
      this.loadError = error;
    }
  }

  /** Starts again with a new text of the program, keeping the breakpoints and watches. */
  reload(program: Program): void {
    this.beforeLoad?.(program);
    this.program = program;
    this.#load();
    this.stops.moveTo(this.timeline, this.source);
    this.#makeMoves();
    this.show({unneeded: undefined});
  }

  /** Starts again on another input, keeping the breakpoints. Throws a `UsageError` if the machine cannot take it. */
  restartWith(input: string): void {
    this.#requireProgram();
    const program = {
      ...this.program,
      ...givensOf(input, this.program.settings, this.machine.inputs?.tableRules().inputOption),
    };
    try {
      program.type.load(program.source, program.settings, {input: Input.of(program.input), output: discard});
    } catch (error) {
      throw error instanceof ProgramError ? new UsageError(sentences(error.message, error.hint)) : error;
    }
    this.reload(program);
  }

  /** Starts again with another program. It keeps the step limit and plugins, which are not the program's own. */
  open(program: Program): void {
    const {maxSteps, plugins, isOnScreen} = this.#firstSettings;
    this.stops.delete();
    this.reload({...program, settings: {maxSteps, plugins, isOnScreen, ...program.settings}});
  }

  get machine(): Machine {
    return this.timeline.machine;
  }

  get status(): Status {
    return this.loadError ? 'error' : this.timeline.status;
  }

  get error(): ProgramError | undefined {
    const {obstacle} = this.timeline;
    return this.loadError ?? (obstacle === 'input' ? undefined : obstacle);
  }

  /** Step 0, with edits and typed input forgotten and breakpoints kept. */
  reset(): void {
    this.timeline.reset();
  }

  /** "PLACE" or "PLACE if CONDITION". */
  setBreakpoint(text: string): StopInfo {
    const [, where = '', condition] = /^(\S*)(?:\s+if\s+(.*))?$/is.exec(text.trim()) ?? [];
    if (where === '') throw new UsageError('Give a place, and a condition if you like: break PLACE [if CONDITION]');
    this.#requireProgram();
    return this.stops.add('breakpoint', where, condition);
  }

  /** Throws a `UsageError` if the text is no expression. */
  expression(text: string, context?: ExpressionContext): Expression {
    const isBySource = (): boolean => this.#display.isBySource;
    return partOf(this.machine, 'values').parse(text, {output: outputReader(this.timeline), isBySource, ...context});
  }

  set(target: string, text: string): void {
    this.#requireProgram();
    // The edit is replayed on timelines that may keep no output, so it keeps its own copy of the output that it read.
    const readOutput = outputReader(this.timeline);
    let printed: string | undefined;
    const output = (): string | undefined => (printed ??= readOutput());
    const {isBySource} = this.#display;
    this.timeline.record(clip(`set ${target} ${text}`, 24), (machine) =>
      partOf(machine, 'values')
        .parse(target, {output, isBySource: () => isBySource})
        .assign(text),
    );
  }

  /** Throws a `ProgramError` if the code is wrong, and then changes nothing. */
  typeCode(text: string): void {
    this.#requireProgram();
    const afterFault = this.error !== undefined;
    try {
      this.timeline.record(clip(text.trim().replace(/\s+/g, ' '), 24), (machine) =>
        partOf(machine, 'typedCode').prepare(text, afterFault),
      );
    } catch (error) {
      throw error instanceof InputNeeded
        ? new UsageError('There is no input to read yet; push the value instead.')
        : error;
    }
  }

  /** More input, or with undefined the end of it. */
  giveInput(text: string | undefined): void {
    if (this.program.input !== undefined) throw new UsageError('The whole input was given at the start.');
    this.timeline.recordInput(text);
  }

  get #hasBadTypedInput(): boolean {
    return this.error?.kind === 'input' && this.program.input === undefined;
  }

  /** What `clearTypo` would do, if the fault at this step is in something that was typed. */
  get typoRemedy(): string | undefined {
    const {error, machine} = this;
    if (this.#hasBadTypedInput) return 'type the input again';
    return error && machine.typedCode?.isRunning() && machine.typedCode.drop ? 'drop the typed code' : undefined;
  }

  clearTypo(): void {
    if (this.#hasBadTypedInput) this.timeline.recordInputCleared();
    else this.timeline.record('typed code', (machine) => machine.typedCode!.drop!());
  }

  /** Gives up typed code that is still running, on a machine that can. */
  abandonTypedCode(): void {
    const {typedCode} = this.machine;
    if (typedCode?.isRunning() && typedCode.drop) this.clearTypo();
  }

  report(): Report {
    const {machine, error, timeline} = this;
    const status = error ? 'error' : (machine.outcome ?? 'limit');
    const report = makeReport(this.program.type.name, {machine, status, error}, timeline.output.since(0));
    return timeline.output.isWhole ? report : {...report, truncated: true};
  }

  #requireProgram(): void {
    if (this.loadError) throw new UsageError('The program does not load: mend it first.');
  }
}
