import type {Expression, StopPoint} from '../core/parts.js';
import {clip, sentences} from '../core/text/words.js';
import type {Timeline} from './history/timeline.js';

const SHOWN_LENGTH = 28;
/** Of two long values, this much of what they share is shown before their first difference. */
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
  readonly writers: readonly StopPoint[];
  readonly #expression: Expression;
  #before: unknown;

  constructor(expression: Expression) {
    this.writers = expression.writers;
    this.#expression = expression;
  }

  /** Takes the present value as the one to compare with. */
  begin(): void {
    this.#before = this.#read();
  }

  hasChanged(): boolean {
    const old = this.#before;
    const now = this.#read();
    return old !== now && (old === undefined || now === undefined || !this.#expression.areSame(old, now));
  }

  /** Says what has changed since the last look, if anything has. A condition counts only when it turns true. */
  check(): string | undefined {
    if (!this.hasChanged()) return undefined;
    const [expression, old] = [this.#expression, this.#before];
    const now = (this.#before = this.#read());
    if (expression.isCondition) return now ? `${expression.text} turned true.` : undefined;
    const shown = (value: unknown): string => (value === undefined ? 'nothing' : expression.show(value));
    return sentences(`${expression.text} ${describeChange(shown(old), shown(now))}.`, expression.remark());
  }

  /** A condition that has no value is false. */
  #read(): unknown {
    const value = this.#expression.read();
    return this.#expression.isCondition ? value === true : value;
  }
}
