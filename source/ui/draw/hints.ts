import {lineWidth, piece, spaces, type Line} from './line.js';

export type Hint = readonly [key: string, action: string];

const hintLine = (hints: readonly Hint[]): Line =>
  hints.flatMap(([key, action], index) => [spaces(index === 0 ? 1 : 2), piece(key, 'pointer'), piece(` ${action}`)]);

/** The keys along the bottom. Those in `optional` go, last first, until the rest fit. */
export function hints(optional: readonly Hint[], always: readonly Hint[], width: number): Line {
  for (let count = optional.length; ; count--) {
    const line = hintLine([...optional.slice(0, count), ...always]);
    if (count === 0 || lineWidth(line) <= width) return line;
  }
}
