import {ProgramError, syntaxError, unfinishedError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import type {Token} from './lexer.js';

const MAX_NESTING = 256;

/** The parser's place in the tokens, and how deeply it is nested there. */
export class TokenStream {
  readonly #tokens: readonly Token[];
  #position = 0;
  #nesting = 0;
  #ignoresNewlines = false;
  /** The last token taken. */
  previous: Token;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
    this.previous = tokens[0]!;
  }

  get next(): Token {
    if (this.#ignoresNewlines) this.skipNewlines();
    return this.#tokens[this.#position]!;
  }

  /** The tokens after `next`, without their newlines. */
  *ahead(): Generator<Token> {
    for (let at = this.#position + 1; at < this.#tokens.length; at++) {
      if (this.#tokens[at]!.kind !== 'newline') yield this.#tokens[at]!;
    }
  }

  skipNewlines(): void {
    while (this.#tokens[this.#position]!.kind === 'newline') this.#position++;
  }

  take(): Token {
    this.previous = this.next;
    this.#position++;
    return this.previous;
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
