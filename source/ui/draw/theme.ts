import chalk, {type ChalkInstance} from 'chalk';
import type {Tone} from '../../core/view.js';
import type {Line} from './line.js';

type Palette = Readonly<Partial<Record<Tone, ChalkInstance>>>;

const WITHOUT_COLOUR: Palette = {
  faint: chalk.dim,
  comment: chalk.dim,
  strong: chalk.bold,
  pointer: chalk.bold,
  good: chalk.bold,
  warning: chalk.bold,
  bad: chalk.bold,
};

/** The terminal's own colours, without yellow, white or black, so that it reads on light and dark themes alike. */
const WITH_COLOUR: Palette = {
  ...WITHOUT_COLOUR,
  keyword: chalk.magenta,
  number: chalk.cyan,
  string: chalk.green,
  name: chalk.blue.bold,
  pointer: chalk.cyan.bold,
  good: chalk.green.bold,
  warning: chalk.magenta.bold,
  bad: chalk.red.bold,
};

export function paint(line: Line): string {
  const palette = process.env.NO_COLOR ? WITHOUT_COLOUR : WITH_COLOUR;
  let painted = '';
  for (const {text, tone, isMarked} of line) {
    if (text !== '') painted += isMarked ? chalk.inverse(text) : (palette[tone]?.(text) ?? text);
  }
  return painted;
}
