// The contract between a machine and everything else. The debugger, classroom and screen know machines only by this.
import type {Input} from './io/input.js';
import type {Sink} from './io/output.js';
import type {RunOptions} from './options.js';
import type {Sentence} from './text/sentence.js';
import type {Source, Span} from './text/source.js';
import type {Highlight, Location, Pane, Region} from './view.js';

/** Each machine reads the settings it lists and ignores the rest. */
export interface Settings extends Omit<RunOptions, 'machine' | 'input'> {
  /** The configuration's file name, for messages. */
  readonly configName?: string;
  /** The seed to use if none is set, so that reloading a program repeats its draws. */
  readonly pickedSeed?: number;
  readonly plugins?: readonly Plugin[];
}

/** The default export of a `--plugin` module. Each machine checks the part that is its own. */
export interface Plugin {
  readonly name: string;
  readonly exported: Readonly<Record<string, unknown>>;
}

export interface Streams {
  readonly input: Input;
  readonly output: Sink;
  /** For a machine's own tracing, apart from the program's output. */
  readonly trace?: Sink;
}

/** One entry of an instruction set's table. */
export interface Reference {
  readonly name: string;
  readonly syntax: string;
  readonly description: string;
  readonly aliases?: readonly string[];
  /** A compiler writes it, not the student, so an exercise cannot forbid it. */
  readonly isInternal?: boolean;
}

export interface MachineType {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The settings, beside `maxSteps` and input, that it has a use for. */
  readonly settings: readonly (keyof Settings)[];
  /** Throws a `ProgramError` for a bad program. Without a source, gives an empty machine to type code into. */
  load(source: Source | undefined, settings: Settings, streams: Streams): Machine;
  highlight(line: string): Highlight[];
  /** A value as reports print it, on a machine where one value has several spellings. */
  canonicalValue?(text: string): string;
}

/** A loaded program and its state. It must be deterministic: time travel is replay. */
export interface Machine {
  /** Completed steps. */
  readonly steps: number;
  /** Set once there is no next step. */
  readonly outcome: 'halted' | 'limit' | undefined;
  /**
   * Takes up to `count` steps, and at least one if there is one; it may come back early after slow ones.
   * With `heedBreakpoints` it stops before any step but the first that `setBreakpoints` names.
   * A step that throws `ProgramError` or `InputNeeded` changes nothing and is not counted.
   */
  run(count: number, heedBreakpoints?: boolean): void;
  /** Undefined if the copy would take more than `maxBytes`. */
  snapshot(maxBytes: number): Snapshot | undefined;
  /** A quicker `snapshot` that can take back only the next step, once. Undefined if it cannot for this step. */
  prepareUndo?(): (() => void) | undefined;
  /** The state as a report gives it: the top `maxItems` of each stack, each value cut at `maxLength`. */
  summarise(maxItems: number, maxLength: number): Summary;

  /** The source of the next step, where it has one. */
  readonly span: Span | undefined;
  describe(): Description;
  /** Looks at the next step before it is taken. */
  observe(): Observation;

  /** Turns a line, label, function or instruction name into a place; throws `UsageError`. */
  place(text: string): Place;
  setBreakpoints(places: readonly Place[]): void;
  /** A test, asked after every step, of whether a move that begins now has arrived. */
  until(move: Move): () => boolean;
  /** Looks up a register, variable or slot by name; throws `UsageError`. */
  value(name: string): NamedValue;
  /** Prepares typed code. `afterFault` says that the next step is known to fail. */
  typeCode(text: string, afterFault: boolean): Edit;
  readonly isRunningTypedCode: boolean;
  /** Prepares giving up typed code that has faulted, so that the program can go on. */
  dropTypedCode?(): Edit;

  /** Its instructions, and whatever else `help` can explain. */
  references(): readonly Reference[];
  /** The name that `references` uses, for a machine that knows more spellings than its aliases list. */
  canonicalName?(name: string): string | undefined;
  /** Names to offer for completion, and for "did you mean". */
  names(): {readonly places: readonly string[]; readonly values: readonly string[]};
  /** Every instruction, keyword or built-in that the program is written with. */
  uses(): Iterable<Use>;
  /** The instruction about to run, if the program reached it in a way that `uses` cannot see. */
  hiddenUse?(): Use | undefined;
  /** For the status line. */
  readonly note?: string;
  /** Things worth telling the user that are no errors. */
  readonly notices: readonly string[];
}

export type Move = 'line' | 'over' | 'out' | 'typed';

export interface Snapshot {
  readonly bytes: number;
  /** May be called any number of times, from any state. */
  restore(): void;
}

export interface Summary {
  readonly registers: Record<string, number>;
  readonly stacks: Record<string, string[]>;
  readonly globals: Record<string, string>;
  readonly exitCode?: number;
  readonly isTruncated: boolean;
  /** The stacks are what the program computes, so `stackstep run` prints them. */
  readonly stacksAreResult?: boolean;
}

export interface Description {
  readonly panes: readonly Pane[];
  /** The address to show beside a source line, on a machine whose source lines have one. */
  readonly addressOfLine?: (line: number) => number | undefined;
  /** Code typed so far, to list after the program. */
  readonly typed?: readonly {readonly source: Source; readonly result?: string}[];
}

export interface Observation {
  /** As it is written: "push 1". */
  text(): string;
  /** The name that `references` has it under, if any. */
  readonly name?: string;
  readonly reads: readonly Region[];
  /** Call straight after the step has been taken. */
  finish(): Effect;
}

/** What a step or an edit did. Its functions read the machine, so call them before it moves again. */
export interface Effect {
  readonly writes: readonly Region[];
  explain(): Explanation;
  /** Where a written value was before, if the step only rehoused it. */
  movedFrom?(location: Location): Location | undefined;
  /** A prediction to ask for before this step, if it is worth one. */
  question?(): Question | undefined;
}

export interface Explanation {
  readonly sentence: Sentence;
  /** Legal, but almost always a bug. */
  readonly warning?: string;
}

export interface Question {
  /** Questions of one topic test the same idea. */
  readonly topic: string;
  readonly text: string;
  readonly answer: string;
  /** Other spellings of the answer. */
  readonly alsoRight?: readonly string[];
  /** The kind of answer, where saying so gives nothing away. Any other is asked for again, and costs nothing. */
  readonly expects?: 'number' | readonly string[];
  /** Too easy to ask unless the program offers little else. */
  readonly isFiller?: boolean;
  /** Values on screen that would give it away. */
  readonly conceal?: readonly Region[];
}

/** A change from outside the program. It is applied again on every replay, always to the same state. */
export interface Edit {
  /** If it throws, it has changed nothing. */
  apply(): Effect;
}

export interface Place {
  readonly label: string;
  /** Where to draw its marker. */
  readonly line?: number;
  readonly address?: number;
  /** Whether the next step is here. */
  isNext(): boolean;
}

/** A number where the value is one, else its text. Undefined while there is no such value. */
export type Reading = number | bigint | string | undefined;

export interface NamedValue {
  read(): Reading;
  show(): string | undefined;
  location(): Location | undefined;
  /** Reads a constant to compare with; throws `UsageError`. */
  constant(text: string): Reading;
  /** Prepares `set`; throws `UsageError`. */
  assign(text: string): Edit;
}

export interface Use {
  readonly name: string;
  readonly span?: Span;
}
