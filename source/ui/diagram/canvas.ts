// A grid of character cells to draw on. Lines that meet are joined into one box-drawing character.
import type {Tone} from '../../core/view.js';
import {isSimple, piece, widthOf, type Line, type Piece} from '../text/line.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** The directions are bits, so that a cell can hold all the ways that lines leave it. */
export const UP = 1;
export const RIGHT = 2;
export const DOWN = 4;
export const LEFT = 8;
export const DIRECTIONS = [UP, RIGHT, DOWN, LEFT];

export const opposite = (direction: number): number => (direction < DOWN ? direction << 2 : direction >> 2);

export function step({x, y}: Point, direction: number): Point {
  return {
    x: x + Number(direction === RIGHT) - Number(direction === LEFT),
    y: y + Number(direction === DOWN) - Number(direction === UP),
  };
}

/** By the directions in which lines leave a cell. */
const JOINTS = ' │─╰││╭├─╯─┴╮┤┬┼';
const DASHED: Readonly<Record<string, string>> = {'│': '┆', '─': '┄'};

interface Dot {
  /** Empty for the second half of a wide character. Undefined where only lines pass. */
  text?: string;
  tone: Tone;
  lines: number;
  isDashed?: boolean;
  /** For a cell that only an arrow passes through: the arrow's head. */
  wire?: Point & {readonly direction: number};
  meaning?: string;
}

export class Canvas {
  readonly width: number;
  readonly height: number;
  /** How many times text has been written over something else. A right layout never does that. */
  overlaps = 0;
  readonly #dots: (Dot | undefined)[];

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.#dots = new Array<Dot | undefined>(width * height);
  }

  contains({x, y}: Point): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.height;
  }

  at(point: Point): Readonly<Dot> | undefined {
    return this.contains(point) ? this.#dots[point.y * this.width + point.x] : undefined;
  }

  /** Returns its width. */
  write({x, y}: Point, {text, tone, meaning}: Piece): number {
    const characters = isSimple(text) ? text : Array.from(new Intl.Segmenter().segment(text), ({segment}) => segment);
    let column = x;
    for (const character of characters) {
      const width = widthOf(character);
      for (let half = 0; half < width; half++, column++) {
        if (this.at({x: column, y})) this.overlaps++;
        const whole = x >= 0 && column - half + width <= this.width ? character : ' ';
        this.#put({x: column, y}, {text: half === 0 || whole === ' ' ? whole : '', tone, lines: 0, meaning});
      }
    }
    return column - x;
  }

  /** Adds lines that leave a cell. Text stays as it is, and so does the tone of a line that is there. */
  join(point: Point, lines: number, style: Pick<Dot, 'tone' | 'isDashed' | 'wire'>): void {
    const dot = this.at(point);
    if (dot?.text !== undefined && dot.text !== ' ') return;
    this.#put(point, dot?.lines ? {...dot, lines: dot.lines | lines} : {...style, lines});
  }

  /** A straight line, across or down. */
  line(from: Point, to: Point, style: Pick<Dot, 'tone' | 'isDashed' | 'wire'>): void {
    const direction = from.y === to.y ? (to.x > from.x ? RIGHT : LEFT) : to.y > from.y ? DOWN : UP;
    for (let point = from; point.x !== to.x || point.y !== to.y;) {
      this.join(point, direction, style);
      point = step(point, direction);
      this.join(point, opposite(direction), style);
    }
  }

  /** Keeps arrows out of whatever is still blank in a rectangle. */
  reserve({x, y, width, height}: Rectangle): void {
    for (let row = y; row < y + height; row++)
      for (let column = x; column < x + width; column++)
        if (!this.at({x: column, y: row})) this.#put({x: column, y: row}, {text: ' ', tone: 'plain', lines: 0});
  }

  /** Writes over what is there, on purpose. */
  replace(point: Point, text: Piece): void {
    for (let offset = 0; offset < widthOf(text.text); offset++) this.#put({x: point.x + offset, y: point.y}, undefined);
    this.write(point, text);
  }

  /** `marked` is under the cursor. */
  lines(marked?: Rectangle): Line[] {
    return Array.from({length: this.height}, (_, y) => {
      const line: {-readonly [Key in keyof Piece]: Piece[Key]}[] = [];
      for (let x = 0; x < this.width; x++) {
        const {text, tone = 'plain', lines = 0, isDashed, meaning} = this.at({x, y}) ?? {};
        const shown = text ?? ((isDashed && DASHED[JOINTS[lines]!]) || JOINTS[lines]!);
        const isMarked = y === marked?.y && x >= marked.x && x < marked.x + marked.width;
        const last = line.at(-1);
        const goesOn = last && !meaning && !last.meaning && Boolean(last.isMarked) === isMarked;
        if (goesOn && (last.tone === tone || shown.trim() === '')) last.text += shown;
        else line.push({...piece('', tone), text: shown, meaning, ...(isMarked && {isMarked})});
      }
      const last = line.at(-1);
      if (last && !last.isMarked) last.text = last.text.trimEnd();
      return line;
    });
  }

  #put(point: Point, dot: Dot | undefined): void {
    if (this.contains(point)) this.#dots[point.y * this.width + point.x] = dot;
  }
}
