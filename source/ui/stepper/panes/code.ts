import {lineOf, textOf, type Source} from '../../../core/text/source.js';
import type {Glossary, RowPosition} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {hiddenLines} from '../../components/scroll.js';
import {cut, piece, spaces, widthOf} from '../../text/line.js';
import {wrapLine} from '../../text/wrap.js';
import {CodeRows, marginOf, passText, type Gutter} from './code-rows.js';
import {
  moveInList,
  Priority,
  steadyCentre,
  wantsOf,
  type Contents,
  type Drawing,
  type DrawnRow,
  type PaneCursor,
  type PaneView,
  type Target,
} from './pane-view.js';
import {BREAKPOINT, NEVER_RUNS, NO_OP, WAITING, WARNED} from './signs.js';
import {codeOfLine} from './source-rows.js';

export const CODE_TITLE = 'Code';
/** A long source is judged by its first lines, and its comments are never wrapped. */
const LINES_MEASURED = 500;
const PASS_WIDTH = '  pass 2 of 3 '.length;
const RUNS_WIDTH = '  123×'.length;
const SEPARATOR: DrawnRow = {line: [piece('     …', 'faint')]};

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

/** The rows that fill a height. It grows from `focus`, each time on the side that is nearer to `centre`. */
function windowOf(rows: CodeRows, focus: number, centre: number, height: number): {first: number; end: number} {
  let [first, end] = [focus, focus + 1];
  for (let used = rows.linesOf(focus, false).length; used < height && end - first < rows.count;) {
    const goesUp = first > 0 && (end === rows.count || centre - first < end - 1 - centre);
    const lines = rows.linesOf(goesUp ? first - 1 : end, false).length;
    // A row that only partly fits is shown below, where its cut lines come last, and not above.
    if (goesUp && used + lines > height && end < rows.count) used += rows.linesOf(end++, false).length;
    else if (goesUp && used + lines > height) break;
    else [first, end, used] = [first - Number(goesUp), end + Number(!goesUp), used + lines];
  }
  return {first, end};
}

/** In the blank rows under the code: why each instruction that is marked as a no-op did nothing. */
function footnotesOf(rows: CodeRows, first: number, end: number, width: number): DrawnRow[] {
  const reasons = new Set(Array.from({length: end - first}, (_, at) => rows.noOpsOn(first + at)).flat());
  return [...reasons]
    .flatMap((text) => wrapLine([spaces(1), NO_OP, piece(` ${text}`, 'faint')], width, 3))
    .map((line) => ({line}));
}

function drawCode(rows: CodeRows, moment: Moment, width: number, height: number, cursor: number | undefined): Drawing {
  if (rows.count === 0) return {rows: [{line: cut([piece(' typed code will be listed here', 'faint')], width)}]};
  const focus = cursor ?? focusOf(rows, moment);
  const centre = cursor === undefined ? centreOf(rows, focus, height, moment) : steadyCentre(focus, height);
  const drawn = (row: number): DrawnRow[] =>
    rows.linesOf(row, row === cursor).map((line) => ({line, positionAt: () => ({section: 0, row})}));
  let {first, end} = windowOf(rows, focus, centre, height);

  // What must not scroll away is repeated at the edge: the row that runs next, and the pass of a loop that begins above.
  const isOutside = (row: number): boolean => row >= 0 && (row < first || row >= end);
  const next = isOutside(rows.markedRow) && height > 3 ? drawn(rows.markedRow).slice(0, 1) : [];
  const loop = height > 5 ? rows.passes.find(({row}) => row < first + 1 && first > 0) : undefined;
  const pass = loop && ` ↑ line ${lineOf(loop.pass.span)}: ${passText(loop.pass)}`;
  const above = [
    ...(pass ? [{line: cut([piece(pass, 'warning')], width)}] : []),
    ...(rows.markedRow < first ? next.flatMap((row) => [row, SEPARATOR]) : []),
  ];
  const below = rows.markedRow >= end ? next.flatMap((row) => [SEPARATOR, row]) : [];
  const room = height - above.length - below.length;
  if (room < height) ({first, end} = windowOf(rows, focus, centre, room));

  const lines = Array.from({length: end - first}, (_, at) => drawn(first + at)).flat();
  const footnotes = lines.length < room ? footnotesOf(rows, first, end, width) : [];
  const [linesAbove, linesBelow] = [rows.linesAbove(first), rows.linesAbove(rows.count) - rows.linesAbove(end)];
  return {
    rows: [...above, ...[...lines, ...footnotes].slice(0, room), ...below],
    hidden: hiddenLines(linesAbove, linesBelow) ?? (first > 0 ? '↑' : undefined),
  };
}

function codeContents(moment: Moment, width: number, most: number): Contents {
  const gutter = gutterFor(moment, width);
  const tight = new CodeRows(moment, gutter, width, false);
  const loose = tight.count <= Math.min(most, LINES_MEASURED) ? new CodeRows(moment, gutter, width, true) : tight;
  const extraLines = (rows: CodeRows): number =>
    [...new Set([rows.markedRow, ...rows.passes.map(({row}) => row)])].reduce(
      (sum, row) => sum + (row < 0 ? 0 : rows.linesOf(row, false).length - 1),
      0,
    );
  const heightOf = (rows: CodeRows): number => Math.max(1, rows.count + extraLines(rows));
  const whole = heightOf(tight);
  const footnotes = whole < most ? footnotesOf(tight, 0, tight.count, width).length : 0;
  const source = moment.source;

  function draw(height: number, cursor?: PaneCursor): Drawing {
    // The cursor counts the tight rows, so comments wrap only while there is none.
    const rows = !cursor && loose.count + 2 <= height ? loose : tight;
    const drawing = drawCode(rows, moment, width, height, cursor?.position.row);
    const inTight = ({line, positionAt}: DrawnRow): DrawnRow => {
      const row = positionAt?.(0)?.row;
      return {
        line,
        positionAt: () =>
          row === undefined
            ? undefined
            : {section: 0, row: rows.spanOf(row) ? tight.rowOf(rows.spanOf(row)) : Math.min(row, tight.count - 1)},
      };
    };
    return {...drawing, rows: drawing.rows.map(inTight), margin: marginOf(gutter)};
  }

  function target({row}: RowPosition): Target {
    const span = tight.spanOf(row);
    const line = span && lineOf(span);
    const warnings = moment.warnings.filter((each) => tight.rowOf(each.span) === row);
    return {
      line,
      place: line?.toString(),
      remarks: [
        ...warnings.map(({message}) => `Warning: ${message}`),
        ...tight.noOpsOn(row).map((text) => `∅ ${text}`),
      ],
    };
  }

  return {
    wants: () =>
      wantsOf({
        [Priority.Pointers]: Math.min(whole, 2),
        [Priority.Variables]: Math.min(whole, 5),
        [Priority.NearCallers]: Math.min(whole, 10),
        [Priority.EveryRow]: whole,
        [Priority.Wrapping]:
          (loose.count > tight.count ? Math.max(loose.count + 2, heightOf(loose)) : whole) + footnotes,
      }),
    largestRows:
      Math.max(1, loose.count) + (moment.description.addressOfLine ? 0 : 1) + Number(moment.ahead?.hasLoops ?? false),
    draw,
    start: tight.count > 0 ? {section: 0, row: focusOf(tight, moment)} : undefined,
    move: moveInList(tight.count),
    target,
    source: source && {
      rowAt: (offset) => tight.rowOf(source.span(offset, offset)),
      endOf: (row) => tight.spanOf(row)?.end ?? 0,
    },
  };
}

function glossaryOf({description: {addressOfLine, tokens}}: Moment): Glossary {
  const addresses: Glossary = [
    ['@12', "The address of the line's instruction. An instruction and each of its operands take one address."],
  ];
  const signs: Glossary = [
    [NO_OP.text, 'So far, this instruction has only ever done nothing. Move the cursor to it to read why.'],
    [NEVER_RUNS.text, 'This never runs, from the first step to the last. It may still be used as data.'],
  ];
  return [
    ...(addressOfLine ? addresses : ([['^^^', 'Marks the code that runs next.']] as const)),
    ['3×', 'How often the line has run so far.'],
    [
      'pass 2 of 3',
      'Which time round its loop this is, and how many times the loop will have gone round when it ends.',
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
  const extent = {
    rows: 0,
    bareWidth: marginOf({...gutter, address: 0}) + code + 1,
    width: marginOf(gutter) + Math.max(whole, code + (moment.ahead?.hasLoops ? PASS_WIDTH : RUNS_WIDTH + 1)),
  };
  return {
    title: CODE_TITLE,
    place: 'code',
    note: ip === undefined || !moment.isLoaded ? undefined : `IP ${ip}`,
    glossary: glossaryOf(moment),
    isUsed: true,
    largest: extent,
    extent,
    contents: (width, height) => codeContents(moment, width, height),
  };
}
