// Lines of toned text, measured in terminal cells. Text enters through `piece`, which makes it safe to show.
import cliTruncate from 'cli-truncate';
import stringWidth from 'string-width';
import {printable} from '../../core/text/characters.js';
import type {Tone} from '../../core/view.js';

export interface Piece {
  readonly text: string;
  readonly tone: Tone;
  /** The code about to run, or the row under the cursor. */
  readonly isMarked?: boolean;
  /** The colour of a bar that it lies on, where there is colour. */
  readonly bar?: Tone;
  /** It is a program's source or output, or what the user types, and so has none of the screen's marks in it. */
  readonly isVerbatim?: boolean;
  /** For a sign: what a legend says of it. */
  readonly meaning?: string;
}

export type Line = readonly Piece[];

/** Anything in these ranges takes one cell, and measuring it properly is slow. */
const ONE_CELL_EACH =
  /^[\u0020-\u007E\u00A0-\u00AC\u00AE-\u02FF\u2010-\u2027\u203A\u2190-\u22FF\u2400-\u2421\u2500-\u25FC\u270E\u2713\u2717]*$/;

export const isSimple = (text: string): boolean => ONE_CELL_EACH.test(text);

export function widthOf(text: string): number {
  return isSimple(text) ? text.length : stringWidth(text);
}

export function piece(text: string, tone: Tone = 'plain'): Piece {
  return {text: isSimple(text) ? text : printable(text.replaceAll('\t', '    ')), tone};
}

export const verbatim = (text: string, tone?: Tone): Piece => ({...piece(text, tone), isVerbatim: true});

/** A mark that carries its meaning, so that a legend can list those on screen. */
export const sign = (text: string, tone: Tone, meaning: string): Piece => ({...piece(text, tone), meaning});

export const spaces = (count: number): Piece => ({text: ' '.repeat(Math.max(0, count)), tone: 'plain'});

export function lineWidth(line: Line): number {
  return line.reduce((sum, {text}) => sum + widthOf(text), 0);
}

function cutText(text: string, width: number): string {
  if (width < 1) return '';
  // No character is narrower than an eighth of a cell, marks and joiners counted, so the rest need not be measured.
  const start = text.slice(0, 8 * width);
  return isSimple(start)
    ? `${start.slice(0, width - 1).replace(/…$/, '')}…`
    : cliTruncate(start + ' '.repeat(width + 1), width);
}

function cutPiece(whole: Piece, width: number): Piece[] {
  const text = cutText(whole.text, width);
  if (!whole.isVerbatim || !text.endsWith('…')) return [{...whole, text}];
  return [
    {...whole, text: text.slice(0, -1)},
    {...whole, text: '…', isVerbatim: false},
  ];
}

/** Ends in "…" if it has to be cut. */
export function cut(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  const kept: Piece[] = [];
  let room = width;
  for (const each of line) {
    const size = widthOf(each.text);
    if (size >= room) return [...kept, ...cutPiece(each, room)];
    kept.push(each);
    room -= size;
  }
  return kept;
}

/** Exactly `width` cells: cut, or filled with spaces. */
export function fit(line: Line, width: number, align?: 'right'): Line {
  const kept = cut(line, width);
  const fill = spaces(width - lineWidth(kept));
  return align ? [fill, ...kept] : [...kept, fill];
}

/** One line against the left edge and one against the right. The left is cut first. */
export function spread(left: Line, right: Line, width: number): Line {
  const kept = cut(right, width);
  const room = width - lineWidth(kept);
  return [...fit(left, Math.max(0, room - 1)), spaces(Math.min(1, room)), ...kept];
}

export const marked = (line: Line): Line => line.map((each) => ({...each, isMarked: true}));

export const onBar = (line: Line, bar: Tone): Line => line.map((each) => ({...each, bar}));
