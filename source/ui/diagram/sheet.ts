// What the figures draw on: a canvas, with a record of where each thing, pointer and value has been put.
import {covers, type Location, type Region} from '../../core/location.js';
import type {Value} from '../../core/state.js';
import type {Tone} from '../../core/view.js';
import {cut, lineWidth, piece, sign, spaces, type Line, type Piece} from '../text/line.js';
import type {Canvas, Point, Rectangle} from './canvas.js';
import type {Cell, Marker, Thing} from './things.js';

export interface Style {
  /** Rows of cells have lines above and below them, which takes two more rows each. */
  readonly isBoxed: boolean;
  /** For an exam: boxes and names, with no values and no arrows. */
  readonly isBlank: boolean;
  readonly written: readonly Region[];
  /** What marks a value that the last step wrote. */
  readonly writtenSign: Piece;
}

/** Something that can be laid out before it is drawn. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  /** The row at which an arrow from the left comes in. */
  readonly entry: number;
  /** Its width without the markers that stick out under it, if that is less. */
  readonly boxWidth?: number;
  /** For a tree: the column at which its root begins. */
  readonly rootX?: number;
  /** Something that hangs from it had no room beside it, and stands under it. */
  readonly hasPartUnder?: boolean;
  paint(sheet: Sheet, at: Point): void;
}

/** Where an arrow can leave its cell: by these directions, each crossing so many cells of its own box. */
export interface Port {
  readonly cell: Cell;
  readonly owner: Thing;
  readonly dot: Point;
  readonly exits: readonly {readonly direction: number; readonly length: number}[];
}

/** Where a thing is drawn, or the mark of those that are folded away with it. */
export interface Outline extends Rectangle {
  readonly isFolded?: boolean;
  /** The row at which an arrow from the left is best taken in. */
  readonly entry?: number;
  /** Where each of its cells is, by column. */
  readonly cells?: ReadonlyMap<number, Rectangle>;
}

export interface Arrow {
  readonly cell: Cell;
  /** Its head, or for one that is given in words, where those are. */
  readonly end: Point;
  readonly isInWords?: boolean;
}

/** A value that the cursor can be on. */
export interface Spot extends Rectangle {
  readonly location: Location;
  readonly value?: Value;
}

/** Markers that go wherever there is room beside their node, so that a tree does not move to make room for them. */
export interface Label {
  readonly markers: readonly Marker[];
  readonly thing: Thing;
  readonly beside: Rectangle;
}

export const DOT = piece('●', 'pointer');
const NULL = sign('/', 'faint', 'NULL');
const UNSET = sign('?', 'warning', 'never set');
const DANGLING = sign('✗', 'bad', 'dangling');

/** No cell is wider than this. */
const LONGEST_VALUE = 24;

export class Sheet {
  readonly canvas: Canvas;
  readonly style: Style;
  readonly outlines = new Map<Thing, Outline>();
  readonly ports: Port[] = [];
  readonly labels: Label[] = [];
  readonly arrows: Arrow[] = [];
  readonly spots: Spot[] = [];

  constructor(canvas: Canvas, style: Style) {
    this.canvas = canvas;
    this.style = style;
  }

  /** Returns its width. */
  write({x, y}: Point, line: Line, location?: Location, value?: Value): number {
    const width = line.reduce((column, each) => column + this.canvas.write({x: column, y}, each), x) - x;
    if (location) this.spots.push({x, y, width, height: 1, location, value});
    return width;
  }

  /** Writes over what is there, on purpose. */
  replace({x, y}: Point, line: Line): void {
    for (const each of line) {
      this.canvas.replace({x, y}, each);
      x += lineWidth([each]);
    }
  }

  /** Returns whether there was room for it. */
  writeLabel({markers, beside: {x, y, width}}: Label): boolean {
    const names = namesWidth(markers, this.style);
    const isFree = (at: Point, length: number): boolean =>
      Array.from({length}, (_, offset) => ({x: at.x + offset, y: at.y})).every(
        (each) => this.canvas.contains(each) && !this.canvas.at(each),
      );
    const places = [
      {at: {x: x + width, y}, before: ' ◀ ', after: ' '},
      {at: {x: x - names - 4, y}, before: ' ', after: ' ▶ '},
      {at: {x, y: y + 1}, before: '▲ ', after: ''},
    ];
    const place = places.find(({at, before, after}) => isFree(at, before.length + names + after.length));
    if (!place) return false;
    const {at, before, after} = place;
    this.write(at, [piece(before, 'pointer')]);
    this.writeNames({x: at.x + before.length, y: at.y}, markers);
    this.write({x: at.x + before.length + names, y: at.y}, [piece(after, 'pointer')]);
    return true;
  }

  /** The names of some markers, as "i, j". */
  writeNames({x, y}: Point, markers: readonly Marker[]): void {
    for (const [index, marker] of markers.entries()) {
      x += this.write({x, y}, index > 0 ? [piece(', ', 'faint')] : []);
      x += this.write({x, y}, nameLine(marker, this.style), marker.location);
    }
  }
}

export const isWritten = ({written, isBlank}: Style, location: Location | undefined): boolean =>
  !isBlank && location !== undefined && covers(written, location);

function nameLine({name, location}: Marker, style: Style): Line {
  const tone = location ? 'name' : 'faint';
  return isWritten(style, location) ? [piece(name, 'good'), style.writtenSign] : [piece(name, tone)];
}

export function namesWidth(markers: readonly Marker[], style: Style): number {
  return markers.reduce((width, marker) => width + lineWidth(nameLine(marker, style)), 2 * (markers.length - 1));
}

export const hasArrow = ({link, text}: Cell): boolean => link !== undefined && text === undefined;

/** What stands in a cell. */
export function contentOf(cell: Cell, style: Style): Line {
  const {value, location, text = value.text} = cell;
  const tone = isWritten(style, location) ? 'good' : 'strong';
  let line: Line = cut([piece(text, tone)], LONGEST_VALUE);
  if (hasArrow(cell)) line = [isWritten(style, location) ? piece(DOT.text, 'good') : DOT];
  else if (value.kind === 'scalar' && value.isUnset)
    line = [value.text === UNSET.text ? UNSET : piece(value.text, 'faint')];
  else if (value.kind === 'scalar' && value.isPointer && value.integer === 0) line = [NULL];
  else if (value.kind === 'reference' && value.target.kind === 'block' && value.target.fate) line = [DANGLING];
  return style.isBlank ? [spaces(Math.max(2, lineWidth(line)))] : line;
}

/** The style of a thing's box, which shows its condition. */
export function penOf({condition}: Thing): {tone: Tone; isDashed: boolean} {
  const tones = {freed: 'bad', lost: 'warning', live: 'plain', saved: 'faint'} as const;
  return {tone: condition ? tones[condition] : 'faint', isDashed: condition !== undefined && condition !== 'live'};
}
