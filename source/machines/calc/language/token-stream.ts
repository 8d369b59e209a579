import {ProgramError, syntaxError, unfinishedError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {tokensFrom, type Scanner, type Token} from './lexer.js';
import {ProgramSize} from './program-size.js';

const MAX_NESTING = 256;
/** Any other token becomes at least one instruction, or a parameter. */
const PUNCTUATION: ReadonlySet<string> = new Set(['(', ')', '[', ']', '{', '}', ',', ':', '=', '->', 'else']);

/** The parser's place in the tokens, and how deeply it is nested there. */
export class TokenStream {
  readonly #scan: Scanner;
  readonly #size = new ProgramSize();
  #next: Token;
  #nesting = 0;
  #ignoresNewlines = false;
  /** The last token taken. */
  previous: Token;

  constructor(scan: Scanner) {
    this.#scan = scan;
    this.#next = scan(0);
    this.previous = this.#next;
  }

  get next(): Token {
    if (this.#ignoresNewlines) this.skipNewlines();
    return this.#next;
  }

  /** The tokens after `next`, without their newlines. */
  ahead(): Generator<Token> {
    return tokensFrom(this.#scan, this.#next.end);
  }

  skipNewlines(): void {
    while (this.#next.kind === 'newline') this.#next = this.#scan(this.#next.end);
  }

  take(): Token {
    const token = this.next;
    if (!PUNCTUATION.has(token.kind)) this.#size.add(1, token);
    this.#next = this.#scan(token.end);
    return (this.previous = token);
  }

  accept(kind: string): Token | undefined {
    return this.next.kind === kind ? this.take() : undefined;
  }

  expect(kind: string, expected = `"${kind}"`): Token {
    const token = this.accept(kind);
    if (!token) throw this.unexpected(expected);
    return token;
  }

  unexpected(expected: string, hint?: string): ProgramError {
    const {next} = this;
    if (next.kind === 'end') return unfinishedError(next, `Expected ${expected}, but the text ends here.`, hint);
    const found = next.kind === 'newline' ? 'the end of the line' : quoted(next.text);
    const mistaken = next.kind === '=' ? 'Only a name can be assigned to. To compare, write ==.' : undefined;
    return syntaxError(next, `Expected ${expected}, but found ${found}.`, hint ?? mistaken);
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return first.source.span(first.start, this.previous.end);
  }

  /** Parses one level further in. The limit keeps the parser and compiler from overflowing the JavaScript stack. */
  nested<T>(parse: () => T, ignoresNewlines = this.#ignoresNewlines): T {
    if (++this.#nesting > MAX_NESTING) {
      throw new ProgramError('too-large', `The source may be nested at most ${MAX_NESTING} levels deep.`, {
        span: this.previous,
      });
    }
    const outer = this.#ignoresNewlines;
    this.#ignoresNewlines = ignoresNewlines;
    const result = parse();
    this.#ignoresNewlines = outer;
    this.#nesting--;
    return result;
  }
}
