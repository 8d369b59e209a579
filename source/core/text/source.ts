import {lastAtOrBelow} from './search.js';

export const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

/** A stretch of a source, from `start` up to but not including `end`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Drops a byte-order mark and makes every line end a line feed. */
export function normaliseText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** The text of a program or configuration, with its lines numbered from 1. */
export class Source {
  readonly text: string;
  readonly name: string;
  /** @internal Reads a file that this one names, from the same folder. Not given for a text that is in no folder. */
  readonly beside: ((name: string) => Source | undefined) | undefined;
  #starts: number[] | undefined;

  constructor(text: string, name = 'program', beside?: (name: string) => Source | undefined) {
    this.text = normaliseText(text);
    this.name = name;
    this.beside = beside;
  }

  get #lineStarts(): number[] {
    if (this.#starts) return this.#starts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    if (starts.length > 1 && starts.at(-1) === this.text.length) starts.pop();
    return (this.#starts = starts);
  }

  get lineCount(): number {
    return this.#lineStarts.length;
  }

  span(start: number, end: number): Span {
    return {source: this, start, end};
  }

  /** A line without its line feed. */
  lineSpan(line: number): Span {
    const next = this.#lineStarts[line];
    const end = next === undefined ? this.text.length - (this.text.endsWith('\n') ? 1 : 0) : next - 1;
    return this.span(this.#lineStarts[line - 1] ?? end, end);
  }

  lineAt(offset: number): number {
    return lastAtOrBelow(this.#lineStarts, offset, (start) => start) + 1;
  }

  /** Counted in code points, from 1. */
  columnAt(offset: number): number {
    const before = this.text.slice(this.lineSpan(this.lineAt(offset)).start, offset);
    return before.replace(/[\uDC00-\uDFFF]/g, '').length + 1;
  }
}

export function wholeOf(source: Source): Span {
  return source.span(0, source.text.length);
}

export function textOf({source, start, end}: Span): string {
  return source.text.slice(start, end);
}

export function lineOf(span: Span): number {
  return span.source.lineAt(span.start);
}

/** "file:line:column". */
export function placeText(span: Span): string {
  return `${span.source.name}:${lineOf(span)}:${span.source.columnAt(span.start)}`;
}
