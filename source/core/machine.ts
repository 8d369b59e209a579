// The contract between a machine and everything else. The debugger, classroom and screen know machines only by this.
import type {Evolution} from './evolution.js';
import type {Input} from './io/input.js';
import type {Sink} from './io/output.js';
import type {Cause, Location} from './location.js';
import type {Parts} from './parts.js';
import type {Option, Settings} from './settings.js';
import type {State} from './state.js';
import type {Observation} from './step.js';
import type {TableRules} from './table-rules.js';
import type {Source, Span} from './text/source.js';
import type {Highlight, Pane} from './view.js';

export interface MachineType {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Such files turn up in work for other machines too, so marking takes them as programs only in its own exercises. */
  readonly hasCommonExtension?: boolean;
  /** The extensions of what other tools make from its programs, which a student may hand in beside one. */
  readonly byProducts?: readonly string[];
  /** The step limit of a case that is given none, where its steps are too small for the usual one. */
  readonly stepsPerCase?: number;
  /** Each becomes a flag, an option of `run` and a key of an exercise's case, and comes back in `Settings`. */
  readonly options?: Readonly<Record<string, Option>>;
  /** What a plugin exports to extend this machine. */
  readonly pluginKey?: string;
  /** Other languages that it runs, each with a manual of its own: by name, the settings that choose it. */
  readonly variants?: Readonly<Record<string, Settings>>;
  /** It understands `Settings.call`. */
  readonly makesCalls?: boolean;
  /** It understands `Settings.topLevel`. */
  readonly hasDefinitions?: boolean;
  readonly functionStyle?: FunctionStyle;
  readonly evolution?: Evolution;
  /** Throws a `ProgramError` for a bad program. Without a source, gives an empty machine to type code into. */
  load(source: Source | undefined, settings: Settings, streams: Streams): Machine;
  /** For a language that runs as another machine's assembly: that assembly. Throws as `load` does. */
  readonly compile?: (source: Source) => string;
  highlight?(line: string): Highlight[];
}

/**
 * For a machine whose programs work as functions do. They are given all their input before they run, and never read
 * standard input. Their result is what they leave on the stacks, so `stackstep run` prints those.
 */
export interface FunctionStyle {
  /** A result as reports print it, since one value may have several spellings. */
  canonicalValue(text: string): string;
}

export interface Streams {
  readonly input: Input;
  readonly output: Sink;
  /** For a machine's own tracing and a program's error messages, apart from its output. */
  readonly trace?: Sink;
  /** For a program's error messages alone, if they are not to go to `trace`. */
  readonly errors?: Sink;
}

/** A loaded program and its state. It must be deterministic, because going back means running again. */
export interface Machine extends Partial<Parts> {
  /** Completed steps. */
  readonly steps: number;
  /** Set once there is no next step. */
  readonly outcome: 'halted' | 'limit' | undefined;
  /** The source of the next step, where it has one. */
  readonly span: Span | undefined;
  /**
   * Takes up to `count` steps, and at least one if there is one; it may come back early after slow ones.
   * With `heedBreakpoints` it stops before any step but the first that is at a breakpoint.
   * A step that throws `ProgramError` or `InputNeeded` changes nothing and is not counted.
   */
  run(count: number, heedBreakpoints?: boolean): void;
  /** Undefined if the copy would take more than `maxBytes`. */
  snapshot(maxBytes: number): Snapshot | undefined;
  /**
   * The state as a report gives it: the top `maxItems` of each stack, each value cut at `maxLength`. A caller that will
   * not read the globals can say so, and save the time that they take.
   */
  summarise(maxItems: number, maxLength: number, omitsGlobals?: boolean): Summary;
  /** The state as the screen shows it. Moving the machine afterwards must not change what this returned. */
  describe(options?: DescribeOptions): Description;
  /** Looks at the next step before it is taken. With `isBySource`, its sentence is about the source code, not the bytecode. */
  observe(isBySource?: boolean): Observation;

  /** A quicker `snapshot` that can take back only the next step, once. Undefined if it cannot for this step. */
  prepareUndo?(): (() => void) | undefined;
  /** How deep the main stack is, for the timeline and for an exercise's budget. */
  readonly stackDepth?: number;
  /** `Settings.call` is waiting for the program's own steps to end. */
  readonly isBeforeCall?: boolean;
  /** A second copy of the program might not fit in memory, so nothing runs ahead on one. */
  readonly isTooLargeToCopy?: boolean;
  readonly reading?: ProgramReading;
  readonly inputs?: FunctionInputs;
  /** What is legal but almost surely wrong, up to this step, once for each place. A snapshot holds them too. */
  readonly warnings?: readonly Warning[];
  /** Where a value that `summarise` gives was last stored, if that is one place. */
  locate?(value: SummaryValue): Location | undefined;
}

/** How a machine understood its program, if there is more than one way to read one. */
export interface ProgramReading {
  /** The text that the machine's spans are in: a program from a log, say, laid out afresh. An empty machine has none. */
  readonly source: Source | undefined;
  /** For the status line: the dialect, say. */
  readonly note?: string;
  /** Things worth telling the user that are no errors. */
  readonly notices: readonly string[];
}

/** The inputs of a machine that has a `FunctionStyle`. */
export interface FunctionInputs {
  /** What the program has been given so far. */
  text(): string;
  /** Without these, a row of a table of cases is read as text, a cell on each line. */
  tableRules(): TableRules;
}

export interface Warning {
  readonly span: Span | undefined;
  readonly message: string;
  /** The step that first gave cause for it. Undefined if the source alone shows it. */
  readonly step?: number;
  readonly cause?: Cause;
}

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
  /** What `Settings.call` gave, once it has returned. */
  readonly result?: string;
  /** The result with its strings in quotes, on a machine that writes the string "9" as it writes the number 9. */
  readonly quotedResult?: string;
  /** Other ways to write the result, as a number and as text without its quotes. For 'a' they are 97 and a. */
  readonly plainResult?: {readonly number?: string; readonly text?: string};
  readonly isTruncated: boolean;
}

/** One value of a summary. The top of a stack has depth 0. */
export type SummaryValue = {readonly stack: string; readonly depth: number} | {readonly global: string} | 'result';

export interface DescribeOptions {
  /** The same run at another step. What it has found out about the program holds at this step too. */
  readonly ahead?: Machine;
  /** The reader is following the source, and not the instructions that it was compiled to. */
  readonly isBySource?: boolean;
  /** `Pane.onPaper` will be read. Otherwise it may be left empty. */
  readonly isForPaper?: boolean;
}

export type PaneNotes = Pick<Pane, 'glossary' | 'onPaper'>;

export interface Description {
  /** The Stack, Memory, Closure frames and Globals panes are made from this. */
  readonly state?: State;
  /** What only this machine can say of those panes, by the part of the state that each shows. */
  readonly notes?: Partial<Record<'frames' | 'memory' | 'captured' | 'globals', PaneNotes>>;
  /** The panes that are the machine's own, the same at every step. One with no sections is not in use. */
  readonly panes?: readonly Pane[];
  /** The instruction pointer, on a machine that has one. */
  readonly ip?: number;
  /** The address to show beside a source line, on a machine whose source lines have one. */
  readonly addressOfLine?: (line: number) => number | undefined;
  /** On a machine where each token of the source is a step of its own, so that one can be marked as doing nothing. */
  readonly tokens?: {
    /** While the next step has no token of its own: the source of the instruction that built it. */
    readonly builtBy: Span | undefined;
    /** The offset of the parenthesis that opens the list round the token at an offset. */
    listAround(offset: number): number | undefined;
    /** The offsets of a list's own parenthesis and of all that is in it. Empty if no list opens at the offset. */
    offsetsIn(list: number): readonly number[];
  };
  /** Code typed so far, to list after the program. */
  readonly typed?: readonly {readonly source: Source; readonly result?: string}[];
}
