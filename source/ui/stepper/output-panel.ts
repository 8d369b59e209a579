import type {OutputLog} from '../../debugger/output-log.js';
import {fit, marked, piece, spaces} from '../draw/line.js';
import {wrapText} from '../draw/wrap.js';
import type {Panel} from './panel.js';
import {CURSOR} from './table-panel.js';

/** How much of the end is laid out: enough to fill the pane, or with the cursor in it enough to scroll through. */
const GLANCE = 4000;
const SCROLLED = 100_000;
const WHOLE = 1_000_000;

export const OUTPUT_TITLE = 'Output';

export function outputPanel(output: OutputLog, isFocused: boolean): Panel {
  const latest = (length: number): string => output.since(Math.max(output.isWhole ? 0 : 1, output.length - length));
  return {
    title: OUTPUT_TITLE,
    role: 'output',
    contents(width) {
      const text = latest(isFocused ? SCROLLED : GLANCE);
      const rows = text === '' ? [] : wrapText(text.replace(/\n$/, ''), width - 2);
      return {
        rowCount: rows.length,
        anchor: rows.length - 1,
        draw: (first, count, cursor) =>
          rows.slice(first, first + count).map((row, index) => {
            return first + index === cursor
              ? [CURSOR, ...marked(fit([piece(row)], width - 2))]
              : [spaces(1), piece(row)];
          }),
        target: () => ({whole: () => latest(WHOLE)}),
      };
    },
  };
}
