import {lineOf, textOf, type Source} from '../../../core/text/source.js';
import type {Glossary, RowPosition} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {hiddenLines} from '../../components/scroll.js';
import {cut, piece, spaces, widthOf, type Line} from '../../text/line.js';
import {wrapLine} from '../../text/wrap.js';
import {CodeRows, marginOf, passText, type Gutter} from './code-rows.js';
import {
  moveInList,
  steadyCentre,
  type Contents,
  type Drawing,
  type DrawnRow,
  type PaneView,
  type Showing,
  type Target,
} from './pane-view.js';
import {BREAKPOINT, NEVER_RUNS, NO_OP, WAITING, WARNED} from './signs.js';
import {codeOfLine, type Wrapping} from './source-rows.js';

export const CODE_TITLE = 'Code';
/** A long source is judged by its first lines, and its comments are never wrapped. */
const LINES_MEASURED = 500;
const PASS_WIDTH = '  pass 2 of 3 in f(3) '.length;
const RUNS_WIDTH = '  123×'.length;
const SEPARATOR: DrawnRow = {line: [piece('     …', 'faint')]};

interface CodeLine {
  readonly line: Line;
  /** The row of the code that it belongs to. */
  readonly row: number;
}

interface LineWidths {
  /** Of the longest line, without and with its comment. */
  readonly code: number;
  readonly whole: number;
}

const measured = new WeakMap<Source, LineWidths>();

function lineWidthsOf({source, program}: Moment): LineWidths {
  if (!source) return {code: 0, whole: 0};
  if (!measured.has(source)) {
    const lines = Array.from({length: Math.min(source.lineCount, LINES_MEASURED)}, (_, at) =>
      textOf(source.lineSpan(at + 1)).slice(0, 400),
    );
    const widest = (texts: readonly string[]): number =>
      Math.max(0, ...texts.map((text) => widthOf(piece(text.trimEnd()).text)));
    const {highlight = () => []} = program.type;
    measured.set(source, {code: widest(lines.map((line) => codeOfLine(line, highlight))), whole: widest(lines)});
  }
  return measured.get(source)!;
}

/** Run counts and addresses are left out where they would make the code wrap. */
function gutterFor(moment: Moment, width: number): Gutter {
  const {source, description, isLoaded, ahead} = moment;
  const lineCount = source?.lineCount ?? 0;
  const {code, whole} = lineWidthsOf(moment);
  const pointer = description.ip === undefined ? '→'.length : 'IP→'.length;
  const line = Math.max(2, String(lineCount).length);
  const addressWidth = description.addressOfLine && isLoaded ? String(2 * lineCount).length + ' @'.length : 0;
  const address = marginOf({pointer, line, address: addressWidth, runs: 0}) + code <= width ? addressWidth : 0;
  const hasRuns =
    ahead && source && marginOf({pointer, line, address, runs: 0}) + Math.min(whole, code + 12) + RUNS_WIDTH <= width;
  return {pointer, line, address, runs: hasRuns ? RUNS_WIDTH : 0};
}

/** The row to keep in view. Once the run has ended: the latest typed code, or else the code that ran last. */
function focusOf(rows: CodeRows, {description, last}: Moment): number {
  if (rows.markedRow >= 0) return rows.markedRow;
  return description.typed?.length ? rows.count - 1 : Math.max(0, rows.rowOf(last?.span));
}

/** The row to put in the middle: that of the running function if it fits, so that the code stays put while it runs. */
function centreOf(rows: CodeRows, focus: number, height: number, {description: {running}}: Moment): number {
  const first = rows.rowOf(running);
  const last = running ? rows.rowOf({...running, start: running.end - 1}) : -1;
  const fits = first >= 0 && first <= focus && focus <= last && last - first + 2 <= height;
  return fits ? Math.floor((first + last) / 2) : steadyCentre(focus, height);
}

/** The lines that fill a height around the row `centre`. They always include the row `focus`. */
function linesAround(rows: CodeRows, focus: number, centre: number, height: number, cursor?: number): CodeLine[] {
  const first = Math.max(0, Math.min(centre - Math.floor(height / 2), rows.count - height, focus));
  const end = Math.max(focus + 1, Math.min(first + height, rows.count));
  const lines = Array.from({length: end - first}, (_, at) => first + at).flatMap((row) =>
    rows.linesOf(row, row === cursor).map((line) => ({line, row})),
  );
  // Carets and passes take lines of their own, which must not push the focus or the program's end out of view.
  const lastWanted = end === rows.count && centre >= end - height / 2 ? end - 1 : focus;
  const excess = lines.findLastIndex(({row}) => row === lastWanted) + 1 - height;
  const start = Math.max(
    0,
    Math.min(
      excess,
      lines.findIndex(({row}) => row === focus),
    ),
  );
  return lines.slice(start, start + height);
}

/** In the blank rows under the code: why each instruction that is marked as a no-op did nothing. */
function footnotesOf(rows: CodeRows, lines: readonly CodeLine[], width: number): DrawnRow[] {
  const reasons = new Set(lines.flatMap(({row}) => rows.noOpsOn(row)));
  return [...reasons]
    .flatMap((text) => wrapLine([spaces(1), NO_OP, piece(` ${text}`, 'faint')], width, 3))
    .map((line) => ({line}));
}

function drawCode(rows: CodeRows, moment: Moment, width: number, height: number, cursor: number | undefined): Drawing {
  if (rows.count === 0) return {rows: [{line: cut([piece(' typed code will be listed here', 'faint')], width)}]};
  const focus = cursor ?? focusOf(rows, moment);
  const centre = cursor === undefined ? centreOf(rows, focus, height, moment) : steadyCentre(focus, height);
  const drawn = ({line, row}: CodeLine): DrawnRow => ({line, positionAt: () => ({section: 0, row})});
  let lines = linesAround(rows, focus, centre, height, cursor);
  if (lines.length === 0) return {rows: []};

  // What must not scroll away is repeated at the edge: the row that runs next, and the pass of a loop that begins above.
  const {markedRow} = rows;
  const isLost = markedRow >= 0 && height > 3 && !lines.some(({row}) => row === markedRow);
  const next = isLost && drawn({line: rows.linesOf(markedRow, false)[0]!, row: markedRow});
  const loop = height > 4 && lines[0]!.row > 0 && rows.passes.find(({row}) => row <= lines[0]!.row);
  const above = [
    ...(loop
      ? [{line: cut([piece(` ↑ line ${lineOf(loop.pass.span)}: ${passText(loop.pass)}`, 'pointer')], width)}]
      : []),
    ...(next && markedRow < focus ? [next, SEPARATOR] : []),
  ];
  const below = next && markedRow > focus ? [SEPARATOR, next] : [];
  const room = height - above.length - below.length;
  if (room < height) lines = linesAround(rows, focus, centre, room, cursor);

  const footnotes = lines.length < room ? footnotesOf(rows, lines, width) : [];
  const [first, end] = [lines[0]!.row, lines.at(-1)!.row + 1];
  const [linesAbove, linesBelow] = [rows.linesAbove(first), rows.linesAbove(rows.count) - rows.linesAbove(end)];
  return {
    rows: [...above, ...[...lines.map(drawn), ...footnotes].slice(0, room), ...below],
    hidden: hiddenLines(linesAbove, linesBelow) ?? (first > 0 ? '↑' : undefined),
  };
}

/** The lines that come and go under the code: carets, and a loop's pass. The layout is the same with colour and without. */
const extraLines = ({description, ahead}: Moment): number =>
  Number(!description.addressOfLine) + Number(ahead?.hasLoops ?? false);

/**
 * Comments wrap if the whole program then still fits in `height`. Otherwise they are cut. Lines that the machine made
 * of one long line are joined again where a zoomed pane cannot hold them all.
 */
function codeRowsFor(moment: Moment, width: number, height: number, {hasCarets, isZoomed}: Showing = {}): CodeRows {
  const gutter = gutterFor(moment, width);
  const rowsOf = (wrapping: Wrapping): CodeRows => new CodeRows(moment, gutter, width, {wrapping, hasCarets});
  const fits = ({count}: CodeRows): boolean => count + extraLines(moment) <= height;
  const tight = rowsOf('code');
  const hasMadeLines = moment.description.tokens && moment.source !== moment.program.source;
  if (isZoomed && hasMadeLines && !fits(tight)) return rowsOf('afresh');
  const loose = tight.count < Math.min(height, LINES_MEASURED) && rowsOf('comments too');
  return loose && fits(loose) ? loose : tight;
}

function codeContents(moment: Moment, width: number, share: number, showing?: Showing): Contents {
  const {source} = moment;
  const rows = codeRowsFor(moment, width, share, showing);
  const margin = marginOf(gutterFor(moment, width));

  function target({row}: RowPosition): Target {
    const span = rows.spanOf(row);
    const line = span && lineOf(span);
    const warnings = moment.warnings.filter((each) => rows.rowOf(each.span) === row);
    return {
      line,
      breakAt: line?.toString(),
      remarks: [
        ...warnings.map(({message}) => `Warning: ${message}`),
        ...new Set(rows.noOpsOn(row).map((text) => `∅ ${text}`)),
      ],
    };
  }

  return {
    draw: (height, cursor) => ({...drawCode(rows, moment, width, height, cursor?.position.row), margin}),
    start: rows.count > 0 ? {section: 0, row: focusOf(rows, moment)} : undefined,
    move: moveInList(rows.count),
    target,
    source: source && {
      rowAt: (offset) => rows.rowOf(source.span(offset, offset)),
      endOf: (row) => rows.spanOf(row)?.end ?? 0,
    },
  };
}

function glossaryOf({description: {addressOfLine, tokens}}: Moment): Glossary {
  const addresses: Glossary = [
    ['@12', "The address of the line's instruction. An instruction and each of its operands take one address."],
  ];
  const signs: Glossary = [
    [NO_OP.text, 'So far, this instruction has only ever done nothing. Move the cursor to it to read why.'],
    [
      NEVER_RUNS.text,
      'This, or all of this list, never runs, from the first step to the last. It may still be used as data.',
    ],
  ];
  return [
    ...(addressOfLine
      ? addresses
      : ([['^^^', 'Without colour, marks the code that runs next. With colour, it stands out in a bar.']] as const)),
    ['3×', 'How often the line has run so far, if more than once.'],
    [
      'pass 2 of 3 in f(3)',
      "Which time round its loop the running call is, and how many times the loop will have gone round when it ends. A caller's loops show no pass.",
    ],
    ...(tokens ? signs : ([[WAITING.text, 'A line or a call that waits for another call to return.']] as const)),
    [BREAKPOINT.text, 'A breakpoint.'],
    [WARNED.text, 'The line has a warning. Move the cursor to it, or open the Warnings tab.'],
  ];
}

export function codeView(moment: Moment): PaneView {
  const {ip} = moment.description;
  const {code, whole} = lineWidthsOf(moment);
  const gutter = gutterFor(moment, Infinity);
  return {
    title: CODE_TITLE,
    place: 'code',
    note: ip === undefined || !moment.isLoaded ? undefined : `IP ${ip}`,
    glossary: glossaryOf(moment),
    width: {
      needed: marginOf({...gutter, address: 0}) + code + 1,
      wanted: marginOf(gutter) + Math.max(whole, code + (moment.ahead?.hasLoops ? PASS_WIDTH : RUNS_WIDTH + 1)),
    },
    rowsAt: (width) => Math.max(1, codeRowsFor(moment, width, 0).count) + extraLines(moment),
    contents: (width, height, showing) => codeContents(moment, width, height, showing),
  };
}
