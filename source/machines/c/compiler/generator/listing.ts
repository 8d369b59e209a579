// Writes lines of code, with the directives that say where each instruction came from, and the C as comments.
import {printable} from '../../../../core/text/characters.js';
import {firstWhere} from '../../../../core/text/search.js';
import {textOf, type Source, type Span} from '../../../../core/text/source.js';
import {clip} from '../../../../core/text/words.js';
import {checkLimit} from '../model/limits.js';

export const INDENT = ' '.repeat(8);
const LONGEST_COMMENT = 200;

export class Listing {
  readonly lines: string[] = [];
  readonly #source: Source;
  /** The offsets of the second halves of surrogate pairs, which take no column. */
  readonly #lowSurrogates: number[];
  /** What the instructions that are written now come from. */
  #span: Span | undefined;
  #writtenSpan: Span | undefined;
  #writtenPlace = '';
  #bits = 0;
  #characters = 0;
  /** The furthest line of C that has been written as a comment, and the latest. */
  #furthestLine = 0;
  #latestLine = 0;
  #isLookingAhead = false;

  /** Code from any other source than this one is the library's. */
  constructor(source: Source) {
    this.#source = source;
    this.#lowSurrogates = Array.from(source.text.matchAll(/[\uDC00-\uDFFF]/g), ({index}) => index);
  }

  /** The width that signed arithmetic is checked at, or 0. */
  get bits(): number {
    return this.#bits;
  }

  /** Everything that `write` emits comes from this span, except where it names one of its own. */
  at(span: Span | undefined, write: () => void): void {
    const outer = this.#span;
    this.#span = span;
    write();
    this.#span = outer;
  }

  /** As `at`, for code that belongs to a line further down. The lines between are left to be quoted in their turn. */
  ahead(span: Span, write: () => void): void {
    this.#isLookingAhead = true;
    this.at(span, write);
    this.#isLookingAhead = false;
  }

  emit(...instructions: string[]): void {
    this.#locate();
    for (const instruction of instructions) this.add(INDENT + instruction);
  }

  /** Emits an instruction that nothing in the source stands for. It shares the place of the one before. */
  carryOn(instruction: string): void {
    this.add(INDENT + instruction);
  }

  setBits(bits: number): void {
    if (bits !== this.#bits) this.emit(`.bits ${bits}`);
    this.#bits = bits;
  }

  label(name: string): void {
    this.add(`${name}:`);
  }

  add(line: string): void {
    this.lines.push(line);
    this.#characters += line.length;
    checkLimit('assembly', this.#characters, this.#span?.source === this.#source ? this.#span : undefined);
  }

  /** Gives all that has been written, with the lines of C that no code came from, and starts afresh. */
  takeLines(): string[] {
    this.#quoteUpTo(this.#source.lineCount);
    return this.lines.splice(0);
  }

  /** Writes the line of C that a span begins on, after any that have been passed over. */
  quote({source, start}: Span): void {
    if (source !== this.#source) return;
    const line = source.lineAt(start);
    if (line === this.#latestLine && (line <= this.#furthestLine || this.#isLookingAhead)) return;
    if (line > this.#furthestLine && !this.#isLookingAhead) this.#quoteUpTo(line);
    else this.#comment(line);
    this.#latestLine = line;
  }

  #quoteUpTo(line: number): void {
    while (this.#furthestLine < line) this.#comment(++this.#furthestLine);
  }

  #comment(line: number): void {
    const text = clip(textOf(this.#source.lineSpan(line)), LONGEST_COMMENT)
      .replaceAll('\t', '    ')
      .trimEnd();
    if (text !== '') this.add(`; ${line}: ${printable(text)}`);
  }

  #locate(): void {
    const span = this.#span;
    if (span && span === this.#writtenSpan) return;
    this.#writtenSpan = span;
    const place = span?.source === this.#source ? this.#placeOf(span) : '0';
    if (place === this.#writtenPlace) return;
    this.#writtenPlace = place;
    if (span) this.quote(span);
    this.add(`${INDENT}.loc ${place}`);
  }

  #placeOf({source, start, end}: Span): string {
    const [line, endLine] = [source.lineAt(start), source.lineAt(end - 1)];
    const place = `${line} ${this.#columnOf(line, start)} ${this.#columnOf(endLine, end)}`;
    return endLine === line ? place : `${place} ${endLine}`;
  }

  /** `Source.columnAt` reads the line from its start, which for each instruction of a long line would be too slow. */
  #columnOf(line: number, offset: number): number {
    const halves = this.#lowSurrogates;
    const codePoints = (end: number): number => end - firstWhere(halves.length, (index) => halves[index]! >= end);
    return codePoints(offset) - codePoints(this.#source.lineSpan(line).start) + 1;
  }
}
