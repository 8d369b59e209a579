import {partOf, type Expression, type StopPoint} from '../core/parts.js';
import {clip, sentences} from '../core/text/words.js';
import type {Timeline} from './history/timeline.js';

const SHOWN_LENGTH = 28;
/** Of two long values, this much of what they share is shown before the place where they differ. */
const SHARED_LENGTH = 8;

/** Gives `output` its value. A condition may ask at every step, so only what is new is fetched. */
export function outputReader(timeline: Timeline): () => string | undefined {
  const {output} = timeline;
  let [text, revision] = ['', timeline.revision];
  return () => {
    if (!output.isWhole) return undefined;
    if (revision !== timeline.revision) [text, revision] = ['', timeline.revision];
    text = output.length < text.length ? text.slice(0, output.length) : text + output.since(text.length);
    return text;
  };
}

function describeChange(old: string, now: string): string {
  if (old === now) return `changed to another value that also shows as ${clip(now, SHOWN_LENGTH)}`;
  let shared = 0;
  while (old[shared] === now[shared]) shared++;
  const start = shared < SHOWN_LENGTH - 1 ? 0 : shared - SHARED_LENGTH;
  const cut = (text: string): string =>
    clip(start === 0 ? text : `…${text.slice(start).replace(/^[\uDC00-\uDFFF]/, '')}`, SHOWN_LENGTH);
  return `changed from ${cut(old)} to ${cut(now)}`;
}

/** Compares an expression with what it was at the step before. */
export class Watch {
  readonly #text: string;
  readonly #expression: Expression;
  #before: unknown;

  /** Throws a `UsageError` if the text is no expression. */
  constructor(text: string, timeline: Timeline) {
    this.#text = text;
    this.#expression = partOf(timeline.machine, 'values').parse(text, {
      output: outputReader(timeline),
      keepsToCall: true,
    });
  }

  writers(): readonly StopPoint[] | undefined {
    return this.#expression.writers();
  }

  begin(): void {
    this.#before = this.#expression.read();
  }

  /** Says what has changed since the last look, if anything has. A condition counts only when it turns true. */
  check(): string | undefined {
    const expression = this.#expression;
    const [old, now] = [this.#before, expression.read()];
    this.#before = now;
    if (old === now) return undefined;
    if (expression.isCondition) return now === true ? `${this.#text} turned true.` : undefined;
    if (old !== undefined && now !== undefined && expression.areSame(old, now)) return undefined;
    const shown = (value: unknown): string => (value === undefined ? 'nothing' : expression.show(value));
    return sentences(`${this.#text} ${describeChange(shown(old), shown(now))}.`, expression.remark());
  }
}
