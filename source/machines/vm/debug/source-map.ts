// Ties the code to the source that it was compiled from, as `.file` and `.loc` give it.
import {firstWhere, lastAtOrBelow} from '../../../core/text/search.js';
import {textOf, type Source, type Span} from '../../../core/text/source.js';
import type {SourceLine} from '../model/declarations.js';

export class SourceMap {
  readonly source: Source;
  readonly #lines: readonly SourceLine[];
  readonly #spans = new Map<SourceLine, Span>();

  constructor(source: Source, lines: readonly SourceLine[]) {
    this.source = source;
    this.#lines = lines;
  }

  /** Undefined in a library, and for a line that the source does not have. */
  spanAt(address: number): Span | undefined {
    return this.#spanOf(this.#lines[lastAtOrBelow(this.#lines, address, (each) => each.address)]);
  }

  /** The source of all the code from `from` up to `to`. */
  spanBetween(from: number, to: number): Span | undefined {
    const indexAt = (address: number): number =>
      firstWhere(this.#lines.length, (at) => this.#lines[at]!.address >= address);
    const spans = this.#lines.slice(indexAt(from), indexAt(to)).flatMap((each) => this.#spanOf(each) ?? []);
    const around = (a: Span, b: Span): Span => a.source.span(Math.min(a.start, b.start), Math.max(a.end, b.end));
    return spans.length > 0 ? spans.reduce(around) : undefined;
  }

  #spanOf(at: SourceLine | undefined): Span | undefined {
    if (!at || at.line < 1 || at.line > this.source.lineCount) return undefined;
    if (!this.#spans.has(at)) {
      const start = this.#offset(at.line, at.column, 'start');
      const end = this.#offset(Math.min(at.endLine ?? at.line, this.source.lineCount), at.endColumn, 'end');
      this.#spans.set(at, this.source.span(start, Math.max(start, end)));
    }
    return this.#spans.get(at);
  }

  /** Without a column, it is where the line's text starts or ends. */
  #offset(line: number, column: number | undefined, side: 'start' | 'end'): number {
    const span = this.source.lineSpan(Math.max(1, line));
    const text = textOf(span);
    if (!column) return side === 'start' ? span.end - text.trimStart().length : span.start + text.trimEnd().length;
    return span.start + [...text.slice(0, 2 * column)].slice(0, column - 1).join('').length;
  }
}
