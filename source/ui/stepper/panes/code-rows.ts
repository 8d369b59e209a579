// The rows of the Code pane: the program and any typed code, with their margins and marks.
import {lineOf, textOf, type Source, type Span} from '../../../core/text/source.js';
import {grouped} from '../../../core/text/words.js';
import type {Moment} from '../../../debugger/moment.js';
import type {PassInView} from '../../../debugger/overview/loop-passes.js';
import {cut, fit, lineWidth, marked, onBar, piece, sign, spaces, spread, type Line} from '../../text/line.js';
import {BREAKPOINT, CURSOR, WAITING, WARNED} from './signs.js';
import {SourceRows, type Highlighter, type Wrapping} from './source-rows.js';
import {tokenSigns, type SignAt} from './token-signs.js';

/** The columns beside the code. A width of 0 leaves one out. */
export interface Gutter {
  /** For IP→, or a plain arrow. */
  readonly pointer: number;
  readonly line: number;
  readonly address: number;
  readonly runs: number;
}

/** With a cell before them for a sign, and one after. */
export const marginOf = ({pointer, line, address}: Gutter): number => pointer + line + address + 2;

/** A source is laid out once for each of the few shapes that its pane has had lately. */
const laidOut = new WeakMap<Source, Map<string, SourceRows>>();
const LAYOUTS_KEPT = 6;

function sourceRowsOf(source: Source, width: number, highlight: Highlighter, wrapping: Wrapping): SourceRows {
  const known = laidOut.get(source) ?? new Map<string, SourceRows>();
  const key = `${width} ${wrapping}`;
  if (!known.has(key) && known.size >= LAYOUTS_KEPT) known.clear();
  if (!known.has(key)) laidOut.set(source, known.set(key, new SourceRows(source, width, highlight, wrapping)));
  return known.get(key)!;
}

/** The program, or one piece of typed code with its value. */
interface Listing {
  readonly rows: SourceRows;
  readonly first: number;
  readonly isTyped: boolean;
  readonly result: string | undefined;
}

/** Between code and what is said beside it. */
const LABEL_GAP = 2;

/** In at most five characters. */
function briefCount(count: number): string {
  if (count < 10_000) return `${count}×`;
  return count < 1e6 ? `${Math.floor(count / 1000)}k×` : `${Math.floor(count / 1e6)}M×`;
}

const runsSign = (count: number): Line => (count < 2 ? [] : [sign(briefCount(count), 'faint', 'runs so far')]);

export function passText({number, total, item, call}: PassInView): string {
  const count = total === undefined ? grouped(number) : `${grouped(number)} of ${grouped(total)}`;
  return `pass ${count}${call ? ` in ${call}` : ''}${item ? `, ${item}` : ''}`;
}

/** Carets under the marked part of a row, so that the mark does not depend on colour. */
function caretsUnder(code: Line, isError: boolean): Line {
  const first = code.findIndex(({isMarked}) => isMarked);
  const width = lineWidth(code.filter(({isMarked}) => isMarked));
  return [
    spaces(lineWidth(first < 0 ? code : code.slice(0, first))),
    piece('^'.repeat(Math.max(1, width)), isError ? 'bad' : 'pointer'),
  ];
}

interface Look {
  readonly wrapping: Wrapping;
  readonly hasCarets?: boolean;
}

export class CodeRows {
  readonly count: number;
  /** The row of the code that runs next; -1 if there is none. */
  readonly markedRow: number;
  /** The passes to show, each with the row of its loop. Of one loop in several calls, only the innermost. */
  readonly passes: readonly {readonly row: number; readonly pass: PassInView}[];
  readonly #moment: Moment;
  readonly #gutter: Gutter;
  readonly #codeWidth: number;
  readonly #hasCarets: boolean;
  readonly #signAt: SignAt | undefined;
  readonly #listings: Listing[] = [];
  readonly #waitingRows: ReadonlySet<number>;
  readonly #warnedRows: ReadonlySet<number>;

  constructor(moment: Moment, gutter: Gutter, width: number, {wrapping, hasCarets = false}: Look) {
    const {source, program, description, mark, ahead, warnings} = moment;
    const {highlight = () => []} = program.type;
    this.#moment = moment;
    this.#gutter = gutter;
    this.#hasCarets = hasCarets;
    this.#signAt = tokenSigns(moment);
    this.#codeWidth = width - marginOf(gutter);

    let first = 0;
    for (const each of [...(source ? [{source, result: undefined}] : []), ...(description.typed ?? [])]) {
      // One cell is left for a sign before a token.
      const rows = sourceRowsOf(each.source, this.#codeWidth - (description.tokens ? 1 : 0), highlight, wrapping);
      this.#listings.push({rows, first, isTyped: each.source !== source, result: each.result});
      first += rows.count + (each.result === undefined ? 0 : 1);
    }
    this.count = first;
    this.markedRow = this.rowOf(mark);
    this.#waitingRows = new Set(description.waiting?.map((span) => this.rowOf(span)));
    this.#warnedRows = new Set(warnings.map(({span}) => this.rowOf(span)));
    this.passes = (ahead?.passes ?? [])
      .filter(({span}, at, all) => all.findIndex((other) => other.span.start === span.start) === at)
      .map((pass) => ({pass, row: this.rowOf(pass.span)}))
      .filter(({row}) => row >= 0);
  }

  /** The row where a span begins; -1 if it is not in the pane. */
  rowOf(span: Span | undefined): number {
    const listing = this.#listings.find(({rows}) => rows.source === span?.source);
    return listing ? listing.first + listing.rows.rowAt(span!.start) : -1;
  }

  /** The source on a row. Undefined for typed code. */
  spanOf(row: number): Span | undefined {
    const {listing, own} = this.#locate(row);
    return listing.isTyped ? undefined : listing.rows.span(own);
  }

  /** How many lines lie wholly above a row. */
  linesAbove(row: number): number {
    if (row >= this.count) return this.#listings.reduce((sum, {rows}) => sum + rows.source.lineCount, 0);
    const {listing, own} = this.#locate(row);
    const earlier = this.#listings.slice(0, this.#listings.indexOf(listing));
    const line = own < listing.rows.count ? lineOf(listing.rows.span(own)) - 1 : listing.rows.source.lineCount;
    return earlier.reduce((sum, {rows}) => sum + rows.source.lineCount, line);
  }

  /** Each instruction on a row that has only done nothing, with the reason. */
  noOpsOn(row: number): string[] {
    const {ahead, step, description} = this.#moment;
    const span = description.tokens ? this.spanOf(row) : undefined;
    if (!span || !ahead) return [];
    return Array.from(textOf(span).matchAll(/[^\s()]+/g)).flatMap(({0: word, index}) => {
      const reason = ahead.runs.noOpReason(span.start + index, step);
      return reason === undefined ? [] : [`${word}: ${reason}`];
    });
  }

  #locate(row: number): {listing: Listing; own: number} {
    const listing = this.#listings.findLast(({first}) => first <= row)!;
    return {listing, own: row - listing.first};
  }

  #pointer(row: number): Line {
    const {description, error} = this.#moment;
    if (row === this.markedRow) return [piece(description.ip === undefined ? '→' : 'IP→', error ? 'bad' : 'pointer')];
    return this.#waitingRows.has(row) ? [WAITING] : [];
  }

  #margin(row: number, isCursor: boolean): Line {
    const {listing, own} = this.#locate(row);
    const span = listing.rows.span(own);
    const line = lineOf(span);
    const isNumbered = span.start === span.source.lineSpan(line).start && !listing.isTyped;
    const tone = row === this.markedRow ? 'pointer' : 'faint';
    const address = isNumbered && this.#gutter.address > 0 ? this.#moment.description.addressOfLine!(line) : undefined;
    const numbers = [
      ...fit(this.#pointer(row), this.#gutter.pointer, 'right'),
      ...fit([piece(isNumbered ? String(line) : own === 0 ? '»' : '', tone)], this.#gutter.line, 'right'),
      ...fit([piece(address === undefined ? '' : `@${address}`, tone)], this.#gutter.address, 'right'),
    ];
    const lastLine = span.source.lineAt(span.end);
    const hasBreakpoint = isNumbered && this.#moment.breakpoints.some(({line: at = 0}) => line <= at && at <= lastLine);
    const sign = hasBreakpoint ? BREAKPOINT : this.#warnedRows.has(row) ? WARNED : isCursor ? CURSOR : spaces(1);
    return [sign, ...(isCursor ? marked(numbers) : numbers), spaces(1)];
  }

  /** A row's line, then any carets under it, and the passes of its loops that found no room beside either. */
  linesOf(row: number, isCursor: boolean): Line[] {
    const {description, mark, ahead, step, error} = this.#moment;
    const {listing, own} = this.#locate(row);
    const [indent, width] = [spaces(marginOf(this.#gutter)), this.#codeWidth];
    if (own === listing.rows.count) return [[indent, ...cut([piece(`= ${listing.result}`, 'good')], width)]];

    const signAt = listing.isTyped ? undefined : this.#signAt;
    const code = listing.rows.line(own, mark?.source === listing.rows.source ? mark : undefined, signAt);
    const isRunning = row === this.markedRow;
    // A machine whose lines have addresses runs whole lines, and its arrow is mark enough.
    const isInPart = isRunning && (!description.addressOfLine || !this.#moment.isLoaded);
    // Only a caret can point to where something is missing.
    const hasCarets = isInPart && (this.#hasCarets || !code.some(({isMarked}) => isMarked));
    const lines = [code, ...(hasCarets ? [caretsUnder(code, error !== undefined)] : [])].map((line) =>
      cut(line, width),
    );
    const putBeside = (at: number, label: Line): boolean => {
      const used = lineWidth([...lines[at]!, ...label]) + LABEL_GAP;
      if (used <= width) lines[at] = spread(lines[at]!, label, Math.max(width - 1, used));
      return used <= width;
    };
    const passes = this.passes.filter((each) => each.row === row).reverse();
    for (const {pass} of passes) {
      const label = piece(passText(pass), 'pointer');
      if (passes.length === 1 && lines.some((_, at) => putBeside(at, [label]))) continue;
      const column = Math.min(pass.span.start - listing.rows.span(own).start, width - label.text.length - 2);
      lines.push(cut([spaces(column), piece('└ ', 'faint'), label], width));
    }
    if (this.#gutter.runs > 0 && !listing.isTyped && step <= ahead!.covered && lineWidth(lines[0]!) < width)
      putBeside(0, runsSign(ahead!.runs.within(listing.rows.span(own), step)));
    const [signBefore, ...numbers] = this.#margin(row, isCursor);
    const first = isRunning
      ? onBar([...numbers, ...fit(lines[0]!, width)], error ? 'bad' : 'pointer')
      : [...numbers, ...lines[0]!];
    return [[signBefore!, ...first], ...lines.slice(1).map((line) => [indent, ...line])];
  }
}
