// A frame that Ink drew, read back into runs of styled text for an SVG or a page.
import {styledCharsFromTokens, tokenize, type AnsiCode} from '@alcalzone/ansi-tokenize';
import {widthOf} from '../text/line.js';

/** For a light background, and for a dark one. */
export const PALETTE = {
  background: ['#ffffff', '#0d1117'],
  plain: ['#1f2328', '#e6edf3'],
  dim: ['#636c76', '#9198a1'],
  red: ['#cf222e', '#ff7b72'],
  green: ['#116329', '#56d364'],
  blue: ['#0550ae', '#79c0ff'],
  magenta: ['#8250df', '#d2a8ff'],
  cyan: ['#096b76', '#56d4dd'],
} as const;

export type Colour = keyof typeof PALETTE;

/** Characters of one style side by side. A wide one is a run on its own. */
export interface Run {
  readonly text: string;
  readonly cells: number;
  readonly isWide: boolean;
  readonly colour: Colour;
  readonly isBold: boolean;
  readonly isInverse: boolean;
}

const COLOURS: Readonly<Record<number, Colour>> = {
  2: 'dim',
  31: 'red',
  32: 'green',
  34: 'blue',
  35: 'magenta',
  36: 'cyan',
};
const [BOLD, INVERSE] = [1, 7];

function styleOf(codes: readonly AnsiCode[]): Pick<Run, 'colour' | 'isBold' | 'isInverse'> {
  const numbers = codes.map(({code}) => Number(code.slice(2, -1)));
  const colour = COLOURS[numbers.findLast((number) => number in COLOURS)!] ?? 'plain';
  return {colour, isBold: numbers.includes(BOLD), isInverse: numbers.includes(INVERSE)};
}

export function runsOf(row: string): Run[] {
  const runs: Run[] = [];
  for (const {value, styles} of styledCharsFromTokens(tokenize(row))) {
    const cells = widthOf(value);
    const run = {text: value, cells, isWide: cells > 1, ...styleOf(styles)};
    const before = runs.at(-1);
    // A space shows no colour, so it can join whatever is before it.
    const looksAlike = value === ' ' || (before?.colour === run.colour && before.isBold === run.isBold);
    if (before && looksAlike && before.isInverse === run.isInverse && !before.isWide && !run.isWide)
      runs[runs.length - 1] = {...before, text: before.text + value, cells: before.cells + cells};
    else runs.push(run);
  }
  return runs;
}

/** Style rules that `rule` makes for each colour, switching with the reader's theme. */
export function themed(rule: (colour: Colour, value: string) => string): string {
  const [light, dark] = [0, 1].map((theme) =>
    Object.entries(PALETTE)
      .map(([colour, values]) => rule(colour as Colour, values[theme]!))
      .join(''),
  );
  return `${light}@media (prefers-color-scheme: dark){${dark}}`;
}
