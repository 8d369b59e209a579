// An expression is a tree of terms, in every language. Each language has its own parser, and its own kind of `Value`.
import type {Location} from '../../core/location.js';
import {EVERY_STEP, type Edit, type Expression, type ExpressionContext, type StopPoint} from '../../core/parts.js';
import {UsageError, usageProblem} from '../../core/text/errors.js';
import {Source, wholeOf, type Span} from '../../core/text/source.js';
import {quoted, sentences} from '../../core/text/words.js';
import {asUsage} from './expression-mistakes.js';

/** Stands for a value that cannot be worked out at this step. */
export class Missing {
  readonly reason: string | undefined;

  constructor(reason?: string) {
    this.reason = reason;
  }
}

export type TermType = 'number' | 'boolean' | 'text' | 'other';

export interface Term<Value> {
  /** Undefined if that is known only as the program runs. */
  readonly type?: TermType;
  readonly isCondition?: boolean;
  /** It never throws, and changes nothing. */
  read(): Value | Missing;
  /** The steps that may change its value. A constant has none. */
  readonly writers: readonly StopPoint[];
  /** What `print` says after the value. */
  remarks?(): (string | undefined)[];
  location?(): Location | undefined;
  /** Prepares `set`. `source` is the term that gave the value. */
  assign?(value: Value, source: Term<Value>): Edit;
  /** Parses what this term is compared with or set to, if text has another meaning there: `exec.top == A` quotes A. */
  counterpart?(span: Span, isAssigned: boolean): Term<Value> | undefined;
}

export interface Language<Value> {
  /** Throws a `ProgramError` at the first mistake. */
  parse(span: Span): Term<Value>;
  show(value: Value): string;
  /** Whether two values have the same type and content. */
  areSame(a: Value, b: Value): boolean;
}

/** A term that is worked out from others. It has no value unless they all have one. `values` is reused. */
export function computedTerm<Value, Result = Value>(
  operands: readonly Term<Value>[],
  compute: (values: readonly Value[]) => Result | Missing,
): Term<Result> {
  const values: Value[] = [];
  function read(): Result | Missing {
    for (let index = 0; index < operands.length; index++) {
      const value = operands[index]!.read();
      if (value instanceof Missing) return value;
      values[index] = value;
    }
    return compute(values);
  }
  return {
    read,
    writers: operands.flatMap(({writers}) => writers),
    remarks: () => operands.flatMap((operand) => operand.remarks?.() ?? []),
  };
}

const OUTPUT_TOO_LONG = new Missing('The output is too long to keep whole.');

/** `output` or `hits`, which the debugger adds to every language. `printers` are the steps that may print. */
export function debuggerTerm(
  word: string,
  {output, hits}: ExpressionContext,
  printers: StopPoint,
): Term<string | number> | undefined {
  if (hits && word.toLowerCase() === 'hits') return {type: 'number', read: hits, writers: [EVERY_STEP]};
  if (!output || word.toLowerCase() !== 'output') return undefined;
  return {type: 'text', read: () => output() ?? OUTPUT_TOO_LONG, writers: [printers]};
}

function remarkOn<Value>(term: Term<Value>): string | undefined {
  const value = term.read();
  const remarks = new Set([value instanceof Missing ? value.reason : undefined, ...(term.remarks?.() ?? [])]);
  return sentences(...remarks) || undefined;
}

/** Throws a `UsageError` that gives the place and the cause of a mistake. */
export function parseExpression<Value>(text: string, language: Language<Value>): Expression<Value> {
  const term = asUsage(() => language.parse(wholeOf(new Source(text.trim()))));

  function assign(newText: string): Edit {
    if (!term.assign) throw new UsageError(`${quoted(text)} is not a place that holds a value, so it cannot be set.`);
    const span = wholeOf(new Source(newText.trim()));
    const source = asUsage(() => term.counterpart?.(span, true) ?? language.parse(span));
    const value = source.read();
    // calc's nil is null, and cannot be stored.
    if (value instanceof Missing || value === null)
      throw new UsageError(sentences(`${quoted(newText)} has no value at this step.`, remarkOn(source)));
    return term.assign(value, source);
  }

  return {
    text,
    isCondition: term.isCondition ?? false,
    canBeTrue: term.type === undefined || term.type === 'boolean',
    writers: term.writers,
    read() {
      const value = term.read();
      return value instanceof Missing ? undefined : value;
    },
    show: (value) => language.show(value),
    areSame: (earlier, later) => language.areSame(earlier, later),
    remark: () => remarkOn(term),
    location: () => term.location?.(),
    assign,
  };
}

/** The expression for a location, given the text that should name it. A local may hide that name, so it is checked. */
export function expressionFor(
  {area, index}: Location,
  text: string,
  parse: (text: string) => Expression,
): Expression | undefined {
  const expression = usageProblem(() => parse(text)) ? undefined : parse(text);
  const found = expression?.location();
  return found?.area === area && found.index === index ? expression : undefined;
}
