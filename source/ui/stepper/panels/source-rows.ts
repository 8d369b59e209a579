import type {MachineType} from '../../../core/machine.js';
import {lastAtOrBelow} from '../../../core/text/search.js';
import {textOf, type Source, type Span} from '../../../core/text/source.js';
import type {Highlight} from '../../../core/view.js';
import {piece, type Line, type Piece} from '../../text/line.js';
import {rowStarts} from '../../text/wrap.js';

/** Beyond this, a line is coloured a row at a time. */
const LONG_LINE = 4000;

/** How far signs may make a row run past its width, into the gap before the next column. */
const SIGN_ROOM = 2;

/** A source as rows of one width. Long lines wrap; a comment after code is cut instead, to keep the code together. */
export class SourceRows {
  readonly source: Source;
  readonly width: number;
  readonly #highlight: NonNullable<MachineType['highlight']>;
  /** The offset at which each row begins. */
  readonly #starts: number[] = [];

  constructor(source: Source, width: number, highlight: NonNullable<MachineType['highlight']>) {
    this.source = source;
    this.width = width;
    this.#highlight = highlight;
    for (let line = 1; line <= source.lineCount; line++) {
      const span = source.lineSpan(line);
      for (const start of rowStarts(this.#wrappedPart(textOf(span)), width)) this.#starts.push(span.start + start);
    }
  }

  #wrappedPart(text: string): string {
    if (text.length <= this.width / 4 || text.length > LONG_LINE || !/[;#/]/.test(text)) return text.trimEnd();
    const comment = text.length > this.width ? this.#highlight(text).find(({tone}) => tone === 'comment') : undefined;
    return text.slice(0, comment?.start).trimEnd() || text.trimEnd();
  }

  get count(): number {
    return this.#starts.length;
  }

  rowAt(offset: number): number {
    return lastAtOrBelow(this.#starts, offset, (start) => start);
  }

  span(row: number): Span {
    const start = this.#starts[row]!;
    const lineEnd = this.source.lineSpan(this.source.lineAt(start)).end;
    return this.source.span(start, Math.min(this.#starts[row + 1] ?? lineEnd, lineEnd, start + 8 * this.width));
  }

  #colours({start, end}: Span): Highlight[] {
    const line = this.source.lineSpan(this.source.lineAt(start));
    const from = line.end - line.start > LONG_LINE ? start : line.start;
    const found = this.#highlight(
      this.source.text.slice(from, from === line.start ? Math.min(line.end, from + LONG_LINE) : end),
    );
    return found.map((each) => ({...each, start: each.start + from, end: each.end + from}));
  }

  /** Coloured, with the part that lies in `mark` marked. `signAt` may put a sign before the token at an offset. */
  line(row: number, mark: Span | undefined, signAt?: (offset: number) => Piece | undefined): Line {
    const span = this.span(row);
    const colours = this.#colours(span);
    const end = span.start + textOf(span).trimEnd().length;
    const edges = [...colours, ...(mark ? [mark] : [])].flatMap((each) => [each.start, each.end]);
    const cuts = [...new Set([span.start, ...edges.filter((at) => at > span.start && at < end), end])].sort(
      (a, b) => a - b,
    );
    const line: Piece[] = [];
    let slack = this.width + SIGN_ROOM - (end - span.start);
    cuts.slice(0, -1).forEach((from, index) => {
      const colour = colours.find((each) => each.start <= from && from < each.end);
      const sign =
        colour?.start === from && colour.tone !== 'comment' && colour.tone !== 'faint' ? signAt?.(from) : undefined;
      const before = line.at(-1);
      // Where the row has no room left, a sign takes the place of the space before its token.
      if (sign && slack-- <= 0 && before?.text.endsWith(' '))
        line[line.length - 1] = {...before, text: before.text.slice(0, -1)};
      if (sign) line.push(sign);
      const text = piece(this.source.text.slice(from, cuts[index + 1]), sign ? 'faint' : colour?.tone);
      line.push({...text, isMarked: mark !== undefined && mark.start <= from && from < mark.end});
    });
    return line;
  }
}
