import type {MachineType} from '../../../core/machine.js';
import {lastAtOrBelow} from '../../../core/text/search.js';
import {textOf, type Source, type Span} from '../../../core/text/source.js';
import type {Highlight} from '../../../core/view.js';
import {isSimple, spaces, verbatim, widthOf, type Line, type Piece} from '../../text/line.js';
import {phraseStarts} from './phrases.js';
import type {SignAt} from './token-signs.js';

/** Beyond this, a line is coloured a row at a time. */
const LONG_LINE = 4000;

/** A row has at most this many characters for each of its cells. */
const LONGEST_ROW = 8;
/** How far signs may make a row run past its width. */
const SIGN_ROOM = 1;
/** Comments are shortened only where the line has something that could begin one. */
const MAY_HAVE_COMMENT = /[;#/]/;

export type Highlighter = NonNullable<MachineType['highlight']>;

/** A line without a comment that follows its code. A line that is all comment has no code to keep together. */
export function codeOfLine(text: string, highlight: Highlighter): string {
  if (text.length > LONG_LINE || !MAY_HAVE_COMMENT.test(text)) return text.trimEnd();
  return text.slice(0, highlight(text).find(({tone}) => tone === 'comment')?.start).trimEnd();
}

/** Long code always wraps. Comments wrap too, or are cut. Afresh, short lines also share a row. */
export type Wrapping = 'code' | 'comments too' | 'afresh';

const joined = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

/** A source as rows of one width. */
export class SourceRows {
  readonly source: Source;
  readonly width: number;
  readonly #highlight: Highlighter;
  /** The offset at which each row begins. */
  readonly #starts: number[] = [];

  constructor(source: Source, width: number, highlight: Highlighter, wrapping: Wrapping) {
    this.source = source;
    this.width = width;
    this.#highlight = highlight;
    for (let line = 1; line <= source.lineCount; line++) {
      const span = source.lineSpan(line);
      const text = textOf(span).trimEnd();
      if (wrapping === 'afresh' && this.#lastRowCanTake(span)) continue;
      const fits = text.length <= width && isSimple(text);
      const wrapped = fits || wrapping !== 'code' ? text : codeOfLine(text, highlight);
      for (const start of fits ? [0] : phraseStarts(wrapped, width, this.#indentOf(text)))
        this.#starts.push(span.start + start);
    }
  }

  #lastRowCanTake({end}: Span): boolean {
    const start = this.#starts.at(-1);
    if (start === undefined || end - start > LONGEST_ROW * this.width) return false;
    const text = this.source.text.slice(start, end);
    const isLineStart = start === this.source.lineSpan(this.source.lineAt(start)).start;
    return isLineStart && !/[;#]/.test(text) && widthOf(joined(text)) <= this.width;
  }

  /** For the rows that go on with a line. */
  #indentOf(text: string): number {
    return Math.min(/^ */.exec(text)![0].length + 2, Math.floor(this.width / 3));
  }

  get count(): number {
    return this.#starts.length;
  }

  rowAt(offset: number): number {
    return lastAtOrBelow(this.#starts, offset, (start) => start);
  }

  span(row: number): Span {
    const start = this.#starts[row]!;
    const next = this.#starts[row + 1];
    const lastLine = next === undefined ? this.source.lineCount : this.source.lineAt(next - 1);
    const lineEnd = this.source.lineSpan(lastLine).end;
    return this.source.span(start, Math.min(next ?? lineEnd, lineEnd, start + LONGEST_ROW * this.width));
  }

  #colours({start, end}: Span): Highlight[] {
    const line = this.source.lineSpan(this.source.lineAt(start));
    const from = line.end - line.start > LONG_LINE ? start : line.start;
    const found = this.#highlight(
      this.source.text.slice(from, from === line.start ? Math.min(Math.max(line.end, end), from + LONG_LINE) : end),
    );
    return found.map((each) => ({...each, start: each.start + from, end: each.end + from}));
  }

  /** Coloured, with the part that lies in `mark` marked. `signAt` may put a sign before the token at an offset. */
  line(row: number, mark: Span | undefined, signAt?: SignAt): Line {
    const span = this.span(row);
    const colours = this.#colours(span);
    const end = span.start + textOf(span).trimEnd().length;
    const edges = [...colours, ...(mark ? [mark] : [])].flatMap((each) => [each.start, each.end]);
    const cuts = [...new Set([span.start, ...edges.filter((at) => at > span.start && at < end), end])].sort(
      (a, b) => a - b,
    );
    const {start: lineStart} = this.source.lineSpan(this.source.lineAt(span.start));
    const indent =
      span.start > lineStart ? this.#indentOf(this.source.text.slice(lineStart, lineStart + this.width)) : 0;
    const line: Piece[] = [spaces(indent)];
    let slack = this.width + SIGN_ROOM - indent - joined(this.source.text.slice(span.start, end)).length;
    cuts.slice(0, -1).forEach((from, index) => {
      const colour = colours.find((each) => each.start <= from && from < each.end);
      const isToken = colour?.tone === 'faint' ? this.source.text[from] === '(' : colour?.tone !== 'comment';
      const sign = colour?.start === from && isToken ? signAt?.(from) : undefined;
      const before = line.at(-1);
      // Where the row has no room left, a sign takes the place of the space before its token.
      if (sign?.text && slack-- <= 0 && before?.text.endsWith(' '))
        line[line.length - 1] = {...before, text: before.text.slice(0, -1)};
      if (sign?.text) line.push(sign);
      // A comment that would be cut moves up to its code first.
      if (colour?.tone === 'comment' && colour.start === from && slack < 0 && index > 0 && before!.text.trim() === '')
        line[line.length - 1] = spaces(Math.max(1, before!.text.length + slack - SIGN_ROOM));
      const text = verbatim(joined(this.source.text.slice(from, cuts[index + 1])), sign ? 'faint' : colour?.tone);
      line.push({...text, isMarked: mark !== undefined && mark.start <= from && from < mark.end});
    });
    return line;
  }
}
