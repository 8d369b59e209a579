// What a machine tells of one step: what it read and wrote, and what to say about it.
import type {Cause, Location, Region} from './location.js';
import type {Sentence} from './text/sentence.js';

export interface Observation {
  /** As it is written: "push 1". A long one is cut, unless it is wanted whole. */
  text(isWhole?: boolean): string;
  /** The name that `references` has it under, if any. */
  readonly name?: string;
  readonly reads: readonly Region[];
  /** It carries on with source that an earlier step began, and so is not another run of that source. */
  readonly isContinuation?: boolean;
  /**
   * Given for a step of the source that may be many steps of the machine. Use it in place of `Machine.run`, for as
   * long as the step is under way, so that it can tell what they all did.
   */
  advance?(count: number): void;
  /** Call straight after the step has been taken. */
  finish(): Effect;
}

/** What a step or an edit did. Its functions read the machine, so call them before it moves again. */
export interface Effect {
  readonly writes: readonly Region[];
  /** Why it did nothing, if it did nothing: "needs 2 floats, found 0". */
  readonly noOp?: string;
  /** It drew a random number, so nobody could work out what it does. */
  readonly isRandom?: boolean;
  explain(): Explanation;
  /** What to call the values that it wrote, for as long as they stay: "result of fact(2)". */
  origin?(): string | undefined;
  /** Where a written value was before, if the step moved a whole frame and did not work the value out. */
  movedFrom?(location: Location): Location | undefined;
  /** Where the first value that it wrote was copied from, so that a reader of the source can follow it past the stack. */
  readonly copiedFrom?: Location | undefined;
  /** A prediction to ask for before this step, if it is worth one. */
  question?(): Question | undefined;
  /** Others that a quiz may ask in its place. */
  otherQuestions?(): Question[];
}

/** Where one of the values that a step wrote was copied from, if it was. */
export function originalOf(
  {index}: Location,
  {writes, copiedFrom}: Pick<Effect, 'writes' | 'copiedFrom'>,
): Location | undefined {
  return copiedFrom && {area: copiedFrom.area, index: copiedFrom.index + index - writes[0]!.from};
}

export interface Explanation {
  readonly sentence: Sentence;
  /** Legal, but almost always a bug. */
  readonly warning?: string;
  readonly warningCause?: Cause;
}

export interface Question {
  /** The kind of question, as `--topic` names it. */
  readonly topic: string;
  /** Tells apart the ideas within a topic, so that a quiz can take from each in turn. */
  readonly variant?: string;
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
