// The optional parts of a machine. Each makes some features work; without it, those features say so.
import type {Location} from './location.js';
import type {Settings} from './settings.js';
import type {Indexing} from './state.js';
import type {Effect} from './step.js';
import {UsageError} from './text/errors.js';
import type {Span} from './text/source.js';

export interface Parts {
  readonly breakpoints: Breakpoints;
  readonly calls: Calls;
  readonly loops: Loops;
  readonly indexings: Indexings;
  readonly moves: MoveTests;
  readonly sourceSteps: SourceSteps;
  readonly values: Values;
  readonly typedCode: TypedCode;
  readonly vocabulary: Vocabulary;
}

const WITHOUT: Readonly<Record<keyof Parts, string>> = {
  breakpoints: 'has no breakpoints',
  calls: 'does not tell of its calls',
  loops: 'does not tell of its loops',
  indexings: 'does not tell which variables are indices',
  sourceSteps: 'has a step for each piece of its source',
  moves: 'moves only by steps, not by lines or calls',
  values: 'has no named values to print, watch or set',
  typedCode: 'takes no typed code',
  vocabulary: 'does not list its instructions, so none can be forbidden or required',
};

/** Throws a `UsageError` if the machine lacks the part. */
export function partOf<Name extends keyof Parts>(machine: Partial<Parts>, name: Name): Parts[Name] {
  const part = machine[name];
  if (!part) throw new UsageError(`This machine ${WITHOUT[name]}.`);
  return part;
}

export interface Breakpoints {
  /** The places that have names, for completion. */
  names(): readonly string[];
  /** Turns a line, label, function or instruction name into a place; throws `UsageError`. */
  find(text: string): StopPoint;
  /** Replaces what `run` stops at. */
  set(test: StopTest | undefined): void;
}

/** Says where a run stops. A run loop need ask only at a step that may be at one of `points`, or while it `isDue`. */
export interface StopTest {
  /** The breakpoints, and the steps that may write a watched value. */
  readonly points: readonly StopPoint[];
  /** The step just taken may have written a watched value. */
  readonly isDue: boolean;
  shouldStop(): boolean;
}

export interface StopPoint {
  readonly label: string;
  /** Where to draw its marker. */
  readonly line?: number;
  readonly address?: number;
  /** Whether the next step is here. */
  isNext(): boolean;
}

export const EVERY_STEP = {label: 'every step', includes: (): boolean => true, isNext: (): boolean => true};

/** Called before every step of a run, and before every edit. What it returns, if anything, is called afterwards. */
export type Follower = (isEdit?: boolean) => (() => void) | undefined;

export interface Calls {
  follow(log: CallLog): Follower;
  /** The `callee` of the function that has this name now. Undefined if the program has none. */
  calleeNamed?(name: string): unknown;
}

/** A thread is a stack of calls. A machine with only one leaves it out. */
export interface CallLog {
  /**
   * `name` has the arguments as they are passed: "fact(2)". `callee` is the same in every call of one function that
   * the program defines. A built-in or the pass of a loop has none.
   */
  enter(name: string, thread?: number, callee?: unknown): void;
  leave(result: string | undefined, thread?: number): void;
  /** The calls that are running in a thread hand a value out of it, as a generator does. */
  yield?(value: string, thread: number): void;
  /** A new thread's first call belongs to the call that is running in `parent`. */
  startThread(thread: number, parent: number): void;
  /** It is now the one that runs. */
  switchTo?(thread: number): void;
  /** Its calls will never return. */
  dropThread(thread: number): void;
}

export interface Indexings {
  /** `note` is told each time that a variable is used as an index. */
  follow(note: (indexing: Indexing) => void): Follower;
}

export interface Loops {
  /** `report` is given the passes that are under way, innermost first, whenever they change. */
  follow(report: (passes: readonly Pass[]) => void): Follower;
}

/** One run of a loop, from its first pass to its last. It is brought up to date as the run goes on. */
export interface Loop {
  /** Where it begins in the source. */
  readonly span: Span;
  passes: number;
  hasEnded: boolean;
}

export interface Pass {
  readonly loop: Loop;
  /** Counted from 1. */
  readonly number: number;
  /** What the pass was given, where no variable shows it: "index 3". */
  readonly item?: string;
}

/** For a machine that takes many steps to do one thing that its source says. */
export interface SourceSteps {
  /** Whether the next step does such a thing: a call or an assignment, say, and not just the loading of an operand. */
  isNext(): boolean;
  /** Whether such a thing has been begun and is not yet done, as inside a library. `Observation.advance` goes on with it. */
  isUnderWay?(): boolean;
  /**
   * The program's author has seen only the source. So traces, worksheets and quizzes go by it as the stepper does,
   * and a run there stops at each new warning.
   */
  readonly isPrimary?: boolean;
}

export type Move = 'line' | 'over' | 'out' | 'typed';

export interface MoveTests {
  /** A test, asked after every step, of whether a move that begins now has arrived. */
  until(move: Move, isByInstruction?: boolean): () => boolean;
}

export interface Values {
  /** For completion. `typed` is the line so far, which may end in the name of a field. */
  names(typed?: string): readonly string[];
  /** Reads an expression in the machine's own syntax. Throws a `UsageError` that gives the place and the cause. */
  parse(text: string, context?: ExpressionContext): Expression;
  /** An expression for what is at a location now, such as `mem[12]`. Undefined if no expression can name it. */
  at(location: Location): Expression | undefined;
  /** The steps that may write to a location, so that a search can run from one to the next. */
  writersOf?(location: Location): StopPoint | undefined;
}

/** What the debugger adds to an expression. A name of the program's own hides `output` or `hits`. */
export interface ExpressionContext {
  /** All that the program has printed; undefined if that is too much to keep. */
  readonly output?: () => string | undefined;
  /** How often the run has come to a breakpoint, counting this time. */
  readonly hits?: () => number;
  /** Ties each local to the call that is running now. So a watch on `n` in fact(3) ignores the `n` of fact(2). */
  readonly keepsToCall?: boolean;
  /** It is a breakpoint's condition. A language in which any number is true or false then gives `true` or `false`. */
  readonly isTest?: boolean;
  /** It names words of memory by address or label, whatever types the program declares and whatever its language. */
  readonly isInWords?: boolean;
  /** Whether the screen steps by source, and so shows no frames of built-ins. `sp` and `fp` then skip them too. */
  readonly isBySource?: () => boolean;
}

/** Only the machine knows what its values are, except that a condition that holds reads as `true`. */
export interface Expression<Value = unknown> {
  readonly text: string;
  /** Whether it is written as a test, such as a comparison. */
  readonly isCondition: boolean;
  /** False if it is sure never to read as `true`. */
  readonly canBeTrue: boolean;
  /** Undefined where it cannot be worked out. Reading changes nothing. */
  read(): Value | undefined;
  show(value: Value): string;
  /** Compares two readings whole, with their types. */
  areSame(earlier: Value, later: Value): boolean;
  /** What a reader should know at this step: why it has no value, or whose variable it reads. */
  remark(): string | undefined;
  /** Where it is stored, if it is one place. */
  location(): Location | undefined;
  /** The steps that may change its value. A watch reads it again only after those. */
  readonly writers: readonly StopPoint[];
  /** Prepares `set`, given the expression for the new value; throws `UsageError`. */
  assign(text: string): Edit;
}

/** Its value at this step as text, if it has one. */
export function shownValue(expression: Expression): string | undefined {
  const value = expression.read();
  return value === undefined ? undefined : expression.show(value);
}

/** A change from outside the program. It is applied again on every replay, always to the same state. */
export interface Edit {
  /** If it throws, it has changed nothing. */
  apply(): Effect;
}

export interface TypedCode {
  /** Throws a `ProgramError` for bad code. `afterFault` says that the next step is known to fail. */
  prepare(text: string, afterFault: boolean): Edit;
  isRunning(): boolean;
  /** What can be written after `before`, for completion. */
  words(before: string): readonly string[];
  /** Finds the word at the end of a line, in a language whose words do not just end at spaces. */
  readonly lastWord?: RegExp;
  /** Prepares giving up typed code that has faulted, so that the program can go on. */
  drop?(): Edit;
}

export interface Vocabulary {
  /** Its instructions, and whatever else `help` can explain. */
  references(): readonly Reference[];
  /** What `help` lists: the language as a student writes it, in groups, each entry with an example. */
  manual(): readonly ManualEntry[];
  /** What to write in place of a word from another language. */
  adviceOn?(word: string): string | undefined;
  /** The name that `references` uses, for a machine that knows more spellings than its aliases list. */
  canonicalName?(name: string): string | undefined;
  /** One name for an instruction and for its counterparts in the machine's other dialects. */
  commonName?(name: string): string;
  /** Every instruction, keyword or built-in that the program is written with. */
  uses(): Iterable<Use>;
  /** The instruction about to run, if the program got to it in a way that `uses` cannot see. */
  hiddenUse?(): Use | undefined;
  /** The names of what the next step runs, if the program and not `Settings.call` asked for it. */
  namesInNextStep(): readonly string[];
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

export interface ManualEntry extends Reference {
  readonly group: string;
  /** A whole program. */
  readonly example: string;
  readonly input?: string;
  readonly settings?: Settings;
}

/** By its name or an alias, in any letter case. */
export function answersTo({name, aliases = []}: Reference, spelling: string): boolean {
  return [name, ...aliases].some((each) => each.toLowerCase() === spelling.toLowerCase());
}

/** Whether two names are of one instruction, perhaps in different dialects. */
export function areCounterparts({commonName}: Vocabulary, a: string, b: string): boolean {
  return commonName ? commonName(a) === commonName(b) : a === b;
}

export interface Use {
  readonly name: string;
  readonly span?: Span;
  /** It can be forbidden, but need not be listed to be allowed. */
  readonly isOperator?: boolean;
  /** No step runs it, so it counts as run just by being written. */
  readonly isDeclaration?: boolean;
}
