import {plural} from '../../../core/text/words.js';
import type {OutputLog} from '../../../debugger/history/output-log.js';
import {fit, marked, piece, spaces, type Line} from '../../text/line.js';
import {rowStarts} from '../../text/wrap.js';
import {CURSOR, type Contents, type Panel} from './panel.js';

/** How much of the end is laid out: enough to fill the pane, or with the cursor in it enough to scroll through. */
const GLANCE = 4000;
const SCROLLED = 100_000;
const WHOLE = 1_000_000;

/** Each row's text, and its offset in `text`. */
function rowsOf(text: string, width: number): {text: string; offset: number}[] {
  let lineStart = 0;
  return (text === '' ? [] : text.replace(/\n$/, '').split('\n')).flatMap((line) => {
    const [starts, base] = [rowStarts(line, width), lineStart];
    lineStart += line.length + 1;
    return starts.map((start, index) => ({text: line.slice(start, starts[index + 1]), offset: base + start}));
  });
}

export function outputPanel(output: OutputLog): Panel {
  const latest = (length: number): string => output.since(Math.max(output.isWhole ? 0 : 1, output.length - length));
  const known = new Map<string, Contents>();

  function contents(width: number, length: number): Contents {
    const text = latest(length);
    const start = output.length - text.length;
    const earlier = start > 0 ? [{text: `… ${plural(start, 'character')} before`, offset: -start}] : [];
    const rows = [...earlier, ...rowsOf(text, width - 2)];
    const line = (text: string, isCursor: boolean): Line =>
      isCursor ? [CURSOR, ...marked(fit([piece(text)], width - 2))] : [spaces(1), piece(text.trimEnd())];
    return {
      rowCount: rows.length,
      anchor: rows.length - 1,
      lines: (first, count, cursor) => ({
        rows: rows.slice(first, first + count).map((row, index) => line(row.text, first + index === cursor)),
      }),
      target: (row) => ({whole: () => latest(WHOLE), offset: start + rows[row]!.offset}),
    };
  }

  return {
    title: 'Output',
    role: 'output',
    hasHeading: false,
    whenEmpty: 'none yet',
    contents(width, height) {
      const length = height === undefined ? SCROLLED : GLANCE;
      const key = `${width} ${length}`;
      if (!known.has(key)) known.set(key, contents(width, length));
      return known.get(key)!;
    },
  };
}
