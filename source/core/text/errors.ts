import {MAX_SOURCE_BYTES, type Source, type Span} from './source.js';

export const ERROR_KINDS = [
  'syntax',
  'stack-overflow',
  'stack-underflow',
  'division-by-zero',
  'bad-address',
  'bad-jump',
  'bad-opcode',
  'no-frame',
  'input',
  'nil',
  'type',
  'index',
  'arity',
  'conversion',
  'config',
  'too-large',
] as const;

export type ErrorKind = (typeof ERROR_KINDS)[number];

/** A fault of the program being run, as opposed to one of stackstep or of whoever called it. */
export class ProgramError extends Error {
  override readonly name = 'ProgramError';
  readonly kind: ErrorKind;
  /** What to try, where something is likely to help. */
  hint: string | undefined;
  /** The calls that were running, innermost first. */
  callStack: readonly string[] = [];
  /** Further mistakes found in the same source. */
  others: readonly ProgramError[] = [];
  /** @internal */
  span: Span | undefined;
  /** @internal The text stopped short, so that a prompt can ask for another line. */
  isUnfinished = false;

  constructor(kind: ErrorKind, message: string, details: {hint?: string; span?: Span} = {}) {
    super(message);
    this.kind = kind;
    this.hint = details.hint;
    this.span = details.span;
  }

  /** Counted from 1, where the fault has a place in the source. */
  get line(): number | undefined {
    return this.span?.source.lineAt(this.span.start);
  }

  /** Counted from 1, in code points. */
  get column(): number | undefined {
    return this.span?.source.columnAt(this.span.start);
  }
}

/** A wrong flag, command or file. The message says what is accepted. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function syntaxError(span: Span | undefined, message: string, hint?: string): ProgramError {
  return new ProgramError('syntax', message, {span, hint});
}

/** A syntax error that more text could mend. */
export function unfinishedError(span: Span, message: string, hint?: string): ProgramError {
  return Object.assign(syntaxError(span, message, hint), {isUnfinished: true});
}

/** Gives the source back, or throws `too-large` if it is over 8 MiB. */
export function checkSize(source: Source): Source {
  if (source.text.length <= MAX_SOURCE_BYTES) return source;
  throw new ProgramError('too-large', 'The source is over the limit of 8 MiB.');
}

/** The message of anything thrown, for code that is not ours. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The message of a `UsageError` thrown by `action`, if it throws one. */
export function usageProblem(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}
