import {plural} from '../../../core/text/words.js';
import type {Moment} from '../../../debugger/moment.js';
import {NO_EXTENT, OUTPUT_TITLE, rowsAt} from '../../../debugger/overview/extents.js';
import {hiddenLines} from '../../components/scroll.js';
import {fit, marked, spaces, verbatim, type Line, type Piece} from '../../text/line.js';
import {rowStarts} from '../../text/wrap.js';
import {moveInList, type Contents, type Drawing, type PaneCursor, type PaneView, type Target} from './pane-view.js';
import {CURSOR} from './signs.js';

/** How much of the end is laid out while nobody scrolls: enough to fill any pane. */
const GLANCE = 12_000;
const WIDEST = 60;

interface OutputRow {
  readonly text: string;
  /** In the whole output. */
  readonly offset: number;
  /** Counted from 0. */
  readonly line: number;
}

function rowsOf({text, length, lineFeeds}: Moment['output'], most: number, width: number): OutputRow[] {
  const tail = text.slice(-most);
  const lines = tail === '' ? [] : tail.replace(/\n$/, '').split('\n');
  const firstLine = lineFeeds - lines.length + (tail.endsWith('\n') ? 0 : 1);
  let lineStart = length - tail.length;
  return lines.flatMap((line, index) => {
    const [starts, base] = [rowStarts(line, width), lineStart];
    lineStart += line.length + 1;
    return starts.map((start, at) => ({
      text: line.slice(start, starts[at + 1]),
      offset: base + start,
      line: firstLine + index,
    }));
  });
}

/** Typed input is faint, so that it is not taken for what the program printed. */
function withEchoes({text, offset}: OutputRow, echoes: Moment['echoes']): Line {
  const shown = text.trimEnd();
  const pieces: Piece[] = [];
  let done = 0;
  for (const {from, to} of echoes) {
    if (to <= offset || from >= offset + shown.length) continue;
    const start = Math.max(done, from - offset);
    pieces.push(verbatim(shown.slice(done, start)), verbatim(shown.slice(start, to - offset), 'faint'));
    done = to - offset;
  }
  return [...pieces, verbatim(shown.slice(done))];
}

function outputContents({output, echoes}: Moment, width: number): Contents {
  const latest = rowsOf(output, GLANCE, width - 2);
  let all: OutputRow[] | undefined;
  const scrolled = (): OutputRow[] => (all ??= rowsOf(output, Infinity, width - 2));

  function draw(height: number, cursor?: PaneCursor): Drawing {
    const rows = cursor ? scrolled() : latest;
    const centre = cursor ? cursor.position.row - Math.floor(height / 2) : Infinity;
    const first = Math.max(0, Math.min(centre, rows.length - height));
    const shown = rows.slice(first, first + height);
    const [lastLine, endLine] = [shown.at(-1)?.line ?? -1, rows.at(-1)?.line ?? -1];
    const isCutInLine = (shown[0]?.offset ?? 0) > 0 && shown[0]!.line === 0;
    return {
      rows: shown.map(({text}, at) => ({
        line:
          first + at === cursor?.position.row
            ? [CURSOR, ...marked(fit([verbatim(text)], width - 2))]
            : [spaces(1), ...withEchoes(shown[at]!, echoes)],
        positionAt: () => ({section: 0, row: first + at + scrolled().length - rows.length}),
      })),
      hidden: isCutInLine
        ? `↑ ${plural(shown[0]!.offset, 'character')}`
        : hiddenLines(shown[0]?.line ?? 0, endLine - lastLine),
    };
  }

  /** No step printed what was typed, so there is none to go back to. */
  function target(row: OutputRow | undefined): Target {
    const isTyped = row && echoes.some(({from, to}) => from <= row.offset && row.offset < to);
    return isTyped ? {} : {offset: row?.offset};
  }

  return {
    draw,
    get start() {
      return latest.length > 0 ? {section: 0, row: scrolled().length - 1} : undefined;
    },
    move: (from, by) => moveInList(scrolled().length)(from, by),
    target: ({row}) => target(scrolled()[row]),
  };
}

export function outputView(moment: Moment): PaneView {
  const {output, ahead, canStep} = moment;
  const largest = ahead?.extents.get(OUTPUT_TITLE) ?? NO_EXTENT;
  // A picture for paper has no run ahead, and goes by the output so far.
  const rows = Math.max(largest.rows, output.lineFeeds + Number(/[^\n]$/.test(output.text.slice(-1))));
  const staysEmpty = !canStep || (moment.showsFuture && ahead?.end !== undefined && largest.rows === 0);
  return {
    title: OUTPUT_TITLE,
    place: 'output',
    note: output.length > 0 ? undefined : staysEmpty ? 'none' : 'none yet',
    width: {needed: 0, wanted: Math.min(largest.width, WIDEST)},
    rowsAt: (width) => rowsAt({...largest, rows}, width),
    contents: (width) => outputContents(moment, width),
  };
}
