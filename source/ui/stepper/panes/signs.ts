// The signs that stand beside code and values.
import {lineWidth, piece, sign, spaces, type Line, type Piece} from '../../text/line.js';

export const WRITTEN = sign('✎', 'good', 'just written');
export const READ = sign('◂', 'next', 'read next');
export const WAITING = sign('↳', 'pointer', 'waits for a call');
export const BREAKPOINT = sign('●', 'bad', 'breakpoint');
export const WARNED = sign('!', 'bad', 'warning');
export const NO_OP = sign('∅', 'strong', 'did nothing');
export const NEVER_RUNS = sign('†', 'strong', 'never runs');
export const CAN_GO = sign('†', 'strong', 'can go');
export const CURSOR = piece('›', 'pointer');
export const CURRENT = piece('▸', 'pointer');

/** Explains the signs in some lines, as many as fit, but for those that an `earlier` legend has. */
export function legendOf(lines: readonly Line[], width: number, earlier: Line): Line {
  const signs = new Map(lines.flatMap((line) => line.flatMap((each) => (each.meaning ? [[each.meaning, each]] : []))));
  const legend: Piece[] = [];
  for (const [meaning, each] of [...signs].sort(([a], [b]) => a.localeCompare(b))) {
    const entry = [
      spaces(legend.length > 0 ? 2 : 0),
      piece(each.text.trimEnd(), each.tone),
      piece(` ${meaning}`, 'faint'),
    ];
    if (lineWidth([...legend, ...entry]) <= width && !earlier.some(({text}) => text === ` ${meaning}`))
      legend.push(...entry);
  }
  return legend;
}
