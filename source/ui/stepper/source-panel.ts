import type {Description} from '../../core/machine.js';
import {lineOf, type Source, type Span} from '../../core/text/source.js';
import type {Session} from '../../debugger/session.js';
import {fit, lineWidth, marked, piece, spaces, type Line} from '../draw/line.js';
import type {Contents, Panel} from './panel.js';
import {SourceRows} from './source-rows.js';
import {BREAKPOINT, CURSOR} from './table-panel.js';

const laidOut = new WeakMap<Source, SourceRows>();

/** The program, then each piece of typed code with its value. */
interface Section {
  readonly rows: SourceRows;
  readonly first: number;
  readonly isTyped: boolean;
  readonly result: string | undefined;
}

/** Carets under the marked part of a row, so that the mark does not depend on colour. */
function caretsUnder(code: Line, isError: boolean): Line {
  const before = code.slice(
    0,
    Math.max(
      0,
      code.findIndex(({isMarked}) => isMarked),
    ),
  );
  const width = lineWidth(code.filter(({isMarked}) => isMarked));
  return [
    spaces(width === 0 ? lineWidth(code) : lineWidth(before)),
    piece('^'.repeat(Math.max(1, width)), isError ? 'bad' : 'pointer'),
  ];
}

class SourceContents implements Contents {
  readonly rowCount: number;
  readonly anchor: number;
  readonly #session: Session;
  readonly #addressOfLine: Description['addressOfLine'];
  readonly #mark: Span | undefined;
  readonly #markedRow: number;
  readonly #sections: Section[] = [];
  readonly #numberWidth: number;
  readonly #addressWidth: number;
  readonly #codeWidth: number;

  constructor(session: Session, {addressOfLine, typed = []}: Description, mark: Span | undefined, width: number) {
    const {source, type} = session.program;
    this.#session = session;
    this.#mark = mark;
    this.#addressOfLine = session.loadError ? undefined : addressOfLine;
    this.#numberWidth = Math.max(this.#addressOfLine ? 3 : 2, String(source?.lineCount ?? 0).length);
    this.#addressWidth = this.#addressOfLine ? String(2 * (source?.lineCount ?? 0)).length + 1 : 0;
    this.#codeWidth = width - this.#numberWidth - this.#addressWidth - 3;
    let first = 0;
    for (const each of [...(source ? [{source, result: undefined}] : []), ...typed]) {
      if (laidOut.get(each.source)?.width !== this.#codeWidth)
        laidOut.set(each.source, new SourceRows(each.source, this.#codeWidth, type.highlight ?? (() => [])));
      const rows = laidOut.get(each.source)!;
      this.#sections.push({rows, first, isTyped: each.source !== source, result: each.result});
      first += rows.count + (each.result === undefined ? 0 : 1);
    }
    const section = this.#sections.find(({rows}) => rows.source === mark?.source);
    this.rowCount = first;
    this.#markedRow = section ? section.first + section.rows.rowAt(mark!.start) : -1;
    this.anchor = section ? this.#markedRow : typed.length > 0 && session.machine.outcome ? first - 1 : -1;
  }

  /** A machine whose lines have addresses runs whole lines, and its IP arrow is mark enough. */
  get extraRows(): number {
    return this.#markedRow >= 0 && !this.#addressOfLine ? 1 : 0;
  }

  #locate(row: number): {section: Section; own: number} {
    const section = this.#sections.findLast(({first}) => first <= row)!;
    return {section, own: row - section.first};
  }

  #gutter(row: number, isCursor: boolean, breakpointLines: ReadonlySet<number | undefined>): Line {
    const {section, own} = this.#locate(row);
    const span = section.rows.span(own);
    const line = lineOf(span);
    const isLineStart = span.start === span.source.lineSpan(line).start;
    const isNumbered = isLineStart && !section.isTyped;
    const isAtIp = row === this.#markedRow && this.#addressOfLine !== undefined;
    const label = isAtIp ? 'IP→' : isNumbered ? String(line) : own === 0 ? '»' : '';
    const address = isNumbered ? this.#addressOfLine?.(line) : undefined;
    return [
      isNumbered && breakpointLines.has(line) ? BREAKPOINT : isCursor ? CURSOR : spaces(1),
      ...fit([piece(label, row === this.#markedRow ? 'pointer' : 'faint')], this.#numberWidth, 'right'),
      ...fit([piece(String(address ?? ''), isAtIp ? 'pointer' : 'plain')], this.#addressWidth, 'right'),
      spaces(2),
    ];
  }

  draw(first: number, count: number, cursor: number | undefined): Line[] {
    const breakpointLines = new Set(this.#session.stops.places.map(({line}) => line));
    const indent = spaces(this.#numberWidth + this.#addressWidth + 3);
    const lines: Line[] = [];
    for (let row = first; row < this.rowCount && lines.length < count; row++) {
      const {section, own} = this.#locate(row);
      if (own === section.rows.count) {
        lines.push([indent, piece(`= ${section.result}`, 'good')]);
        continue;
      }
      const code = section.rows.draw(own, this.#mark?.source === section.rows.source ? this.#mark : undefined);
      const gutter = this.#gutter(row, row === cursor, breakpointLines);
      lines.push([gutter[0]!, ...(row === cursor ? marked(gutter.slice(1)) : gutter.slice(1)), ...code]);
      if (row === this.#markedRow && this.extraRows > 0)
        lines.push([indent, ...caretsUnder(code, this.#session.error !== undefined)]);
    }
    return lines.slice(0, count);
  }

  target(row: number): {place?: string; line?: number} {
    const {section, own} = this.#locate(row);
    const line = section.isTyped ? undefined : lineOf(section.rows.span(own));
    return {line, place: line?.toString()};
  }
}

export function sourcePanel(session: Session, description: Description): Panel {
  const mark = session.error?.span ?? session.machine.span;
  const isInProgram = mark !== undefined && mark.source === session.program.source;
  const address = isInProgram ? description.addressOfLine?.(lineOf(mark)) : undefined;
  return {
    title: 'Code',
    note: isInProgram ? `line ${lineOf(mark)}${address === undefined ? '' : `, address ${address}`}` : undefined,
    role: 'source',
    whenEmpty: 'typed code will be listed here',
    contents: (width) => new SourceContents(session, description, mark, width),
  };
}
