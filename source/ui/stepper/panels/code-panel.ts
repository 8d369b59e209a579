import type {Description, MachineType} from '../../../core/machine.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {grouped} from '../../../core/text/words.js';
import type {Glossary} from '../../../core/view.js';
import {cut, fit, lineWidth, marked, piece, spaces, type Line, type Piece} from '../../text/line.js';
import {BREAKPOINT, CURSOR, type Contents, type Panel, type Target} from './panel.js';
import {SourceRows} from './source-rows.js';
import type {View} from './view.js';

export const CODE_TITLE = 'Code';

export const NO_OP = piece('∅', 'warning');
export const NEVER_RUNS = piece('†', 'warning');

/** A source is laid out once for each of the few widths that its pane has had lately. */
const laidOut = new WeakMap<Source, SourceRows[]>();

function rowsOf(source: Source, width: number, {highlight = () => []}: MachineType): SourceRows {
  const known = laidOut.get(source) ?? [];
  const rows = known.find((each) => each.width === width) ?? new SourceRows(source, width, highlight);
  laidOut.set(source, [rows, ...known.filter((each) => each !== rows).slice(0, 2)]);
  return rows;
}

/** The program, then each piece of typed code with its value. */
interface Section {
  readonly rows: SourceRows;
  readonly first: number;
  readonly isTyped: boolean;
  readonly result: string | undefined;
}

/** Carets under the marked part of a row, so that the mark does not depend on colour. */
function caretsUnder(code: Line, isError: boolean): Line {
  const first = code.findIndex(({isMarked}) => isMarked);
  const width = lineWidth(code.filter(({isMarked}) => isMarked));
  return [
    spaces(lineWidth(first < 0 ? code : code.slice(0, first))),
    piece('^'.repeat(Math.max(1, width)), isError ? 'bad' : 'pointer'),
  ];
}

/** In at most four characters. */
function briefCount(count: number): string {
  if (count === 0) return '';
  return count < 10_000 ? String(count) : count < 1_000_000 ? `${Math.floor(count / 1000)}k` : '1M';
}

class CodeContents implements Contents {
  readonly rowCount: number;
  readonly anchor: number;
  readonly hasUnderline: boolean;
  readonly #view: View;
  readonly #addressOfLine: Description['addressOfLine'];
  readonly #markedRow: number;
  readonly #sections: Section[] = [];
  readonly #widths: {pointer: number; line: number; address: number; code: number; runs: number};

  constructor(view: View, width: number) {
    const {session, description, mark, overview} = view;
    const {
      source,
      program: {type},
    } = session;
    const {typed = [], addressOfLine} = description;
    this.#view = view;
    this.#addressOfLine = session.loadError ? undefined : addressOfLine;
    const lineCount = source?.lineCount ?? 0;
    const pointer = this.#addressOfLine ? 4 : 1;
    const line = Math.max(3, String(lineCount).length);
    const address = this.#addressOfLine ? Math.max(5, String(2 * lineCount).length + 1) : 0;
    const runs = overview && source && width >= 36 ? 5 : 0;
    this.#widths = {pointer, line, address, runs, code: width - pointer - line - address - runs - 2};

    let first = 0;
    for (const each of [...(source ? [{source, result: undefined}] : []), ...typed]) {
      const rows = rowsOf(each.source, this.#widths.code, type);
      this.#sections.push({rows, first, isTyped: each.source !== source, result: each.result});
      first += rows.count + (each.result === undefined ? 0 : 1);
    }
    const section = this.#sections.find(({rows}) => rows.source === mark?.source);
    this.rowCount = first;
    this.#markedRow = section ? section.first + section.rows.rowAt(mark!.start) : -1;
    this.anchor = section ? this.#markedRow : session.machine.outcome ? this.#finalRow() : -1;
    // A machine whose lines have addresses runs whole lines, and its IP arrow is mark enough.
    this.hasUnderline = this.#markedRow >= 0 && !this.#addressOfLine;
  }

  /** Once the run has ended: the latest typed code, or else the code that ran last. */
  #finalRow(): number {
    const [latest, span] = [this.#sections.at(-1), this.#view.last?.span];
    if (latest?.isTyped) return this.rowCount - 1;
    return latest && span?.source === latest.rows.source ? latest.rows.rowAt(span.start) : -1;
  }

  get source(): Contents['source'] {
    const [program] = this.#sections;
    if (!program || program.isTyped) return undefined;
    return {
      rowAt: (offset) => program.rows.rowAt(offset),
      endOf: (row) => program.rows.span(Math.min(row, program.rows.count - 1)).end,
    };
  }

  #locate(row: number): {section: Section; own: number} {
    const section = this.#sections.findLast(({first}) => first <= row)!;
    return {section, own: row - section.first};
  }

  #gutter(row: number, isCursor: boolean): Line {
    const {section, own} = this.#locate(row);
    const widths = this.#widths;
    const span = section.rows.span(own);
    const line = lineOf(span);
    const isNumbered = span.start === span.source.lineSpan(line).start && !section.isTyped;
    const isNext = row === this.#markedRow;
    const hasBreakpoint = isNumbered && this.#view.session.stops.places.some((place) => place.line === line);
    const numbers = [
      ...fit([piece(isNext && this.#addressOfLine ? 'IP→' : '', 'pointer')], widths.pointer - 1),
      ...fit(
        [piece(isNumbered ? String(line) : own === 0 ? '»' : '', isNext ? 'pointer' : 'faint')],
        widths.line,
        'right',
      ),
      ...fit(
        [piece(String((isNumbered ? this.#addressOfLine?.(line) : undefined) ?? ''), isNext ? 'pointer' : 'plain')],
        widths.address,
        'right',
      ),
    ];
    return [
      hasBreakpoint ? BREAKPOINT : isCursor ? CURSOR : spaces(1),
      ...(isCursor ? marked(numbers) : numbers),
      spaces(1),
    ];
  }

  readonly #signAt = (offset: number): Piece | undefined => {
    const {overview, step, showsFuture, unneeded} = this.#view;
    if (unneeded) return unneeded.has(offset) ? NEVER_RUNS : undefined;
    if (overview?.runs.hasOnlyBeenNoOp(offset, step)) return NO_OP;
    return showsFuture && overview?.isComplete && !overview.runs.everRuns(offset) ? NEVER_RUNS : undefined;
  };

  /** A row's line, and under the marked row its carets. */
  #rowLines(row: number, isCursor: boolean): Line[] {
    const {session, description, mark, overview, step} = this.#view;
    const {section, own} = this.#locate(row);
    const {pointer, line, address, code: width, runs} = this.#widths;
    const indent = spaces(pointer + line + address + 1);
    if (own === section.rows.count) return [[indent, piece(`= ${section.result}`, 'good')]];
    const signAt = description.runsByToken && !section.isTyped ? this.#signAt : undefined;
    const code = section.rows.line(own, mark?.source === section.rows.source ? mark : undefined, signAt);
    const count = runs > 0 && !section.isTyped ? briefCount(overview!.runs.within(section.rows.span(own), step)) : '';
    const rest =
      count === ''
        ? cut(code, width + runs)
        : [...fit(code, width + runs - count.length - 1), piece(` ${count}`, 'faint')];
    const carets =
      row === this.#markedRow && this.hasUnderline ? [[indent, ...caretsUnder(code, session.error !== undefined)]] : [];
    return [[...this.#gutter(row, isCursor), ...rest], ...carets];
  }

  lines(first: number, count: number, cursor: number | undefined): ReturnType<Contents['lines']> {
    const {pointer, line, address, code, runs} = this.#widths;
    const headings =
      'line'.padStart(pointer + line) +
      (address ? 'addr'.padStart(address) : '') +
      (runs ? 'runs'.padStart(code + runs + 1) : '');
    const shown = Array.from({length: Math.min(count, this.rowCount - first)}, (_, index) => first + index);
    return {heading: [piece(headings, 'faint')], rows: shown.flatMap((row) => this.#rowLines(row, row === cursor))};
  }

  target(row: number): Target {
    const {section, own} = this.#locate(row);
    const line = section.isTyped ? undefined : lineOf(section.rows.span(own));
    return {line, place: line?.toString()};
  }
}

function glossaryOf({description: {addressOfLine, runsByToken}}: View): Glossary {
  return [
    ['line', 'The number of the line in the file.'],
    addressOfLine
      ? [
          'addr',
          "The address of the line's instruction. An instruction and each of its operands take one address. IP→ points at the next to run.",
        ]
      : ['^^^', 'Marks the code that runs next.'],
    ['runs', 'How often the line has run so far.'],
    ...(runsByToken
      ? ([
          [NO_OP.text, 'So far, this instruction has only ever been a no-op.'],
          [NEVER_RUNS.text, 'This never runs, from the first step to the last. It may still be used as data.'],
        ] as const)
      : []),
    [BREAKPOINT.text, 'A breakpoint.'],
  ];
}

export function codePanel(view: View): Panel {
  const {session, mark, overview, step} = view;
  const isPartial = overview !== undefined && overview.covered < step;
  const known = new Map<number, Contents>();
  return {
    title: CODE_TITLE,
    note: isPartial
      ? `runs: first ${grouped(overview.covered)} steps`
      : mark && mark.source === session.source
        ? `line ${lineOf(mark)}`
        : undefined,
    role: 'source',
    hasHeading: session.program.source !== undefined,
    whenEmpty: 'typed code will be listed here',
    glossary: glossaryOf(view),
    contents: (width) => known.get(width) ?? known.set(width, new CodeContents(view, width)).get(width)!,
  };
}
