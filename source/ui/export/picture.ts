// A frame that Ink drew, read back into runs of styled text for an SVG or a page.
import {splitGraphemes} from 'unicode-segmenter/grapheme';
import {isSimple, widthOf} from '../text/line.js';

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

type Style = Pick<Run, 'colour' | 'isBold' | 'isInverse'>;

const PLAIN: Style = {colour: 'plain', isBold: false, isInverse: false};

/** The few terminal codes that the tones are drawn with. */
const CODES: Readonly<Record<string, (style: Style) => Partial<Style>>> = {
  1: () => ({isBold: true}),
  2: () => ({colour: 'dim'}),
  7: () => ({isInverse: true}),
  22: ({colour}) => ({isBold: false, colour: colour === 'dim' ? 'plain' : colour}),
  27: () => ({isInverse: false}),
  31: () => ({colour: 'red'}),
  32: () => ({colour: 'green'}),
  34: () => ({colour: 'blue'}),
  35: () => ({colour: 'magenta'}),
  36: () => ({colour: 'cyan'}),
  39: ({colour}) => ({colour: colour === 'dim' ? 'dim' : 'plain'}),
};

export function runsOf(row: string): Run[] {
  const runs: Run[] = [];
  let style = PLAIN;
  for (const part of row.split('\u001B')) {
    const [, code = '', stretch = ''] = /^(?:\[(\d+)m)?(.*)/s.exec(part)!;
    style = {...style, ...CODES[code]?.(style)};
    for (const text of isSimple(stretch) ? [stretch] : splitGraphemes(stretch)) {
      const cells = widthOf(text);
      if (text !== '') add({text, cells, isWide: cells > 1 && !isSimple(text), ...style}, runs);
    }
  }
  return runs;
}

function add(run: Run, runs: Run[]): void {
  const before = runs.at(-1);
  // Spaces show no colour except on a bar, so they can join whatever is before them.
  const isBlank = run.text.trim() === '' && !run.isInverse;
  const looksAlike = isBlank || (before?.colour === run.colour && before.isBold === run.isBold);
  if (before && looksAlike && before.isInverse === run.isInverse && !before.isWide && !run.isWide)
    runs[runs.length - 1] = {...before, text: before.text + run.text, cells: before.cells + run.cells};
  else runs.push(run);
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
