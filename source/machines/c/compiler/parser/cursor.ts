// The parser's place among the tokens, and its words for a token that it did not expect.
import {describeStray} from '../../../../core/text/characters.js';
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import {lineOf, textOf, type Span} from '../../../../core/text/source.js';
import {quoted} from '../../../../core/text/words.js';
import {checkLimit} from '../model/limits.js';
import {unsupportedName} from '../model/unsupported.js';
import {joinSpans, type Token} from '../preprocessor/tokens.js';

export const KEYWORDS: ReadonlySet<string> = new Set(
  `auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while _Bool _Complex
  _Imaginary _Noreturn`.split(/\s+/),
);

export function isName({kind, text}: Token): boolean {
  return kind === 'word' && !KEYWORDS.has(text);
}

export class Cursor {
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  #at = 0;
  #depth = 0;

  /** `whole` is where the tokens came from, for a message if there are none. */
  constructor(tokens: readonly Token[], whole: Span) {
    this.#tokens = tokens;
    this.#end = {
      kind: 'end',
      text: '',
      span: endOf(tokens.at(-1)?.span ?? whole),
      startsLine: true,
      followsSpace: true,
    };
    const stray = tokens.find(({kind}) => kind === 'stray');
    if (stray) throw strayError(stray);
  }

  get next(): Token {
    return this.peek(0);
  }

  get isAtEnd(): boolean {
    return this.next === this.#end;
  }

  peek(ahead: number): Token {
    return this.#tokens[this.#at + ahead] ?? this.#end;
  }

  take(): Token {
    const token = this.next;
    if (token !== this.#end) this.#at++;
    return token;
  }

  is(text: string): boolean {
    return this.next.text === text;
  }

  accept(text: string): boolean {
    const isNext = this.is(text);
    if (isNext) this.#at++;
    return isNext;
  }

  /** A token that is missing is pointed at where it belongs, which is just after the one before. */
  expect(text: string, hint?: string): Token {
    if (this.is(text)) return this.take();
    const previous = this.peek(-1);
    const refusal = this.#refusal();
    if (refusal) throw refusal;
    const isOnLaterLine = this.isAtEnd || lineOf(this.next.span) > lineOf(previous.span);
    const found = isOnLaterLine ? '' : `, but found ${quoted(this.next.text)}`;
    const usual = text === ';' && isOnLaterLine ? 'End the statement or declaration with a semicolon.' : undefined;
    throw syntaxError(
      endOf(previous.span),
      `Expected "${text}" after ${quoted(previous.text)}${found}.`,
      this.#slipHint() ?? hint ?? usual,
    );
  }

  name(what: string): Token {
    if (isName(this.next)) return this.take();
    throw this.unexpected(what, this.next.kind === 'word' ? `${this.next.text} is a keyword of C.` : undefined);
  }

  unexpected(what: string, hint?: string): ProgramError {
    const found = this.isAtEnd ? 'there is nothing more' : `found ${quoted(this.next.text)}`;
    return this.#refusal() ?? syntaxError(this.next.span, `Expected ${what}, but ${found}.`, this.#slipHint() ?? hint);
  }

  /** From a token up to the last one that was taken. */
  spanFrom(first: Token): Span {
    return joinSpans(first.span, this.peek(-1).span);
  }

  /** Every rule that can contain itself goes through here, so that no source can overflow the JavaScript stack. */
  nested<T>(read: () => T): T {
    checkLimit('nesting', ++this.#depth, this.next.span);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Some tokens are seldom out of place for more than one reason. */
  #slipHint(): string | undefined {
    const {text, span} = this.next;
    const macro = /^\w+/.exec(textOf(span))?.[0];
    if (macro && (text === ';' || text === '='))
      return `It comes from the macro ${macro}. A #define needs no "${text}".`;
    if (text === 'include' || text === 'define') return `Write #${text}.`;
    if (text === '&') return 'C has no references. Take a pointer with *, and pass an address with &.';
    return text === '[' && this.peek(1).text === ']' ? 'The brackets go after the name, as in int a[].' : undefined;
  }

  #refusal(): ProgramError | undefined {
    return unsupportedName(this.next.text, this.next.span);
  }
}

function endOf({source, end}: Span): Span {
  return source.span(end, end);
}

function strayError({text, span}: Token): ProgramError {
  const quote = /["']/.exec(text)?.[0];
  if (quote) {
    const what = quote === '"' ? 'string' : 'character';
    return syntaxError(span, `This ${what} is never closed.`, `End it with ${quote} on the same line.`);
  }
  const {message, hint} = describeStray(text);
  return syntaxError(span, message, hint);
}
