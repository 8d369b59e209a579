// Makes lines of a pane's rows, titles and gaps. It knows values and locations, and nothing of what they mean.
import {covers, type Region} from '../../../core/location.js';
import {inBase, type Base} from '../../../core/text/integers.js';
import {grouped, plural} from '../../../core/text/words.js';
import {wholeTag, type Pane, type Row, type RowPosition, type Section} from '../../../core/view.js';
import {cut, lineWidth, piece, spaces, widthOf, type Line} from '../../text/line.js';
import {wrapLine} from '../../text/wrap.js';
import type {Entry} from './outline.js';
import {CURRENT, READ, WAITING, WRITTEN} from './signs.js';

export interface ValueMarks {
  readonly written: readonly Region[];
  readonly read: readonly Region[];
  readonly breakpointAddresses: ReadonlySet<number | undefined>;
  readonly base: Base;
}

const POINTER_WIDTH = 'SP→ '.length;
/** Notes line up after values of up to this width. */
const ALIGNED_WIDTH = 12;
/** A note that would be cut shorter than this says nothing, and is left out. */
const SHORTEST_NOTE = 8;
/** A title is cut no shorter than this to make room for its tag. */
const SHORTEST_TITLE = 22;
const FOLDED_INDENT = 4;
/** No more folded rows are read than could be named on the screen. */
const MOST_NAMED = 300;

/** The first `most` lines. If there were more, the last of them ends in "…". */
function firstLines(lines: readonly Line[], most: number, width: number): Line[] {
  if (lines.length <= most) return [...lines];
  return [...lines.slice(0, most - 1), cut([...lines[most - 1]!, piece('…')], width)];
}

/** A title and its tag, within a width. The tag loses its detail, and then the title is cut. */
function titleWithin({title = '', state, tag}: Section, width: number): {start: Line; tag: Line} {
  const sign = state === 'current' ? CURRENT : state === 'waiting' ? WAITING : undefined;
  const tone = state === 'current' ? 'pointer' : 'strong';
  const start = [...(sign ? [sign, spaces(1)] : []), piece(title, tone)];
  const forms = tag ? [wholeTag(tag), tag.text].map((text) => [spaces(1), piece(text, tag.tone)]) : [[]];
  const fitting = forms.find((form) => lineWidth([...start, ...form]) <= width);
  if (fitting) return {start, tag: fitting};
  const kept = width - lineWidth(forms.at(-1)!) >= SHORTEST_TITLE ? forms.at(-1)! : [];
  const closing = title.endsWith(')') && lineWidth([...start, ...kept]) > width ? [piece(')', tone)] : [];
  return {start: [...cut(start, width - lineWidth([...kept, ...closing])), ...closing], tag: kept};
}

/** All of its lines are `width` cells wide at most. */
export class EntryLines {
  readonly #pane: Pane;
  readonly #marks: ValueMarks;
  readonly #width: number;
  readonly #addressWidth: number;
  readonly #rows = new Map<string, Row>();
  readonly #heights = new Map<string, number>();

  constructor(pane: Pane, marks: ValueMarks, width: number) {
    this.#pane = pane;
    this.#marks = marks;
    this.#width = width;
    const addresses = (pane.pinned ?? []).map((position) => this.rowAt(position).address ?? 0);
    this.#addressWidth = Math.max(2, ...addresses.map((address) => String(address).length));
  }

  /** As it is shown: in the chosen base. */
  rowAt({section, row: index}: RowPosition): Row {
    const key = `${section} ${index}`;
    if (!this.#rows.has(key)) {
      const {base} = this.#marks;
      let row = this.#pane.section(section).row(index);
      if (row.value?.integer !== undefined && base !== 'decimal')
        row = {...row, brief: undefined, value: {...row.value, text: inBase(row.value.integer, base)}};
      // A character's note says the same as its value, once that is shown as a character too.
      if (row.note === row.value?.text) row = {...row, note: undefined};
      this.#rows.set(key, row);
    }
    return this.#rows.get(key)!;
  }

  readonly heightOf = (entry: Entry): number => {
    if (entry.kind === 'hiddenSections' || entry.lines === 1) return 1;
    const rows = entry.kind === 'row' ? entry.row : `${entry.kind} ${entry.from} ${entry.to}`;
    const key = `${entry.section} ${rows} ${entry.lines}`;
    if (!this.#heights.has(key)) this.#heights.set(key, this.linesOf(entry, 0).length);
    return this.#heights.get(key)!;
  };

  /** The column at which the notes of these entries line up. */
  noteColumn(entries: readonly Entry[]): number {
    const rows = entries.flatMap((entry) => (entry.kind === 'row' ? [this.rowAt(entry)] : []));
    const widths = rows.filter(({note}) => note).map((row) => lineWidth(this.#text(row)));
    const afterValues = Math.max(0, ...widths.filter((width) => width <= ALIGNED_WIDTH)) + ' +◂ '.length;
    const latest = rows.map((row) => this.#width - lineWidth(this.#margin(row)) - (row.note?.length ?? 0));
    return Math.min(afterValues, ...latest.filter((column) => column >= SHORTEST_NOTE / 2));
  }

  linesOf(entry: Entry, noteColumn: number): Line[] {
    if (entry.kind === 'hiddenSections') {
      const text = `  … ${plural(entry.count, `more ${this.#pane.nouns[1]}`)}`;
      return [cut([piece(text, 'faint')], this.#width)];
    }
    return entry.kind === 'row' ? this.#rowLines(this.rowAt(entry), entry.lines, noteColumn) : this.#foldedLines(entry);
  }

  #isIn(regions: readonly Region[], {location}: Row): boolean {
    return location !== undefined && covers(regions, location);
  }

  #text(row: Row): Line {
    const {name, value} = row;
    const tone = this.#isIn(this.#marks.written, row) ? 'good' : value?.tone;
    return [...(name === undefined ? [] : [piece(name, 'name'), piece(' = ')]), piece(value?.text ?? '', tone)];
  }

  #signs(row: Row): Line {
    const {written, read} = this.#marks;
    const signs = [...(this.#isIn(written, row) ? [WRITTEN] : []), ...(this.#isIn(read, row) ? [READ] : [])];
    return signs.length > 0 ? [spaces(1), ...signs] : [];
  }

  #margin({pointers = [], address, indent = 0}: Row): Line {
    if (address === undefined) return [spaces(2 * indent)];
    const arrows = pointers.map((name) => `${name}→`).join('');
    // A second pointer takes what room the address leaves, and then pushes the row along.
    const gap = POINTER_WIDTH + this.#addressWidth - arrows.length - String(address).length;
    return [piece(arrows, 'pointer'), spaces(Math.max(1, gap)), piece(String(address), 'faint'), spaces(2)];
  }

  #rowLines(row: Row, most: number, noteColumn: number): Line[] {
    const [margin, text, signs] = [this.#margin(row), this.#text(row), this.#signs(row)];
    const [width, indent] = [this.#width, lineWidth(margin)];
    const note = piece(row.note ?? '', 'faint');
    const [used, noteWidth] = [lineWidth([...text, ...signs]), widthOf(note.text)];
    const room = width - indent - used;
    if (room >= (noteWidth > 0 ? noteWidth + 1 : 0)) {
      const gap = used === 0 ? 0 : Math.min(Math.max(2, noteColumn - used), room - noteWidth);
      return [[...margin, ...text, ...signs, ...(noteWidth > 0 ? [spaces(gap), note] : [])]];
    }
    if (most > 1) {
      const whole = [...text, ...signs, ...(noteWidth > 0 ? [spaces(2), note] : [])];
      const [first = [], ...rest] = firstLines(wrapLine(whole, Math.max(2, width - indent), 1), most, width - indent);
      return [[...margin, ...first], ...rest.map((line) => [spaces(indent), ...line])].map((line) => cut(line, width));
    }
    if (room > SHORTEST_NOTE) return [cut([...margin, ...text, ...signs, spaces(1), note], width)];
    return [[...cut([...margin, ...text], width - lineWidth(signs)), ...signs]];
  }

  /** The variables among some folded rows, and how many there are. */
  #variablesIn(section: number, from: number, to: number): {rows: number[]; count: number} {
    const {variables = []} = this.#pane.section(section);
    const rows =
      variables === 'all'
        ? Array.from({length: Math.min(to - from, MOST_NAMED)}, (_, index) => from + index)
        : variables.filter((row) => from <= row && row < to);
    const count = variables === 'all' ? to - from : rows.length;
    return {count, rows};
  }

  /** A brief form with no name, such as an array's item, can be read only in a list that starts at the first row. */
  #brief(position: RowPosition, isFromStart: boolean): Line {
    const row = this.rowAt(position);
    const brief = isFromStart || row.brief?.startsWith(`${row.name} `) ? row.brief : undefined;
    const text = brief === undefined ? this.#text(row) : [piece(brief, row.value?.tone)];
    return [...text, ...this.#signs(row)];
  }

  /** A title or a gap, and after it the variables that are folded away, as many as its lines hold. */
  #foldedLines({kind, section: index, from, to, lines: most}: Entry & {kind: 'title' | 'gap'}): Line[] {
    const section = this.#pane.section(index);
    const width = this.#width;
    const {rows, count} = this.#variablesIn(index, from, to);
    const {address, indent: depth = 0} = section.rowCount > 0 ? this.rowAt({section: index, row: 0}) : {};
    const gapStart = [
      spaces(address === undefined ? 2 * depth : POINTER_WIDTH + this.#addressWidth - 1),
      piece('…', 'faint'),
    ];
    const noun = this.#pane.nouns[0];
    if (kind === 'gap' && count === 0)
      return [cut([...gapStart, piece(`  ${plural(to - from, noun)}`, 'faint')], width)];

    // Between rows that have no addresses, folded variables need no dots: they are only more to a line.
    const {start, tag} =
      kind === 'title' ? titleWithin(section, width) : {start: address === undefined ? [] : gapStart, tag: []};
    const firstWidth = width - lineWidth(tag) - Number(tag.length > 0 && lineWidth([...start, ...tag]) < width);
    const indent = Math.min(
      kind === 'title' ? FOLDED_INDENT : lineWidth(gapStart) + (start.length > 0 ? 2 : -1),
      Math.floor(width / 4),
    );
    const lines = [start];
    const roomOn = (line: number): number => (line === 0 ? firstWidth : width) - lineWidth(lines[line]!);

    let named = 0;
    for (const row of rows) {
      const brief = this.#brief({section: index, row}, from === 0);
      const last = lines.length - 1;
      const rest = named + 1 < count && lines.length === most ? ` … ${count} more`.length : 0;
      const gap = spaces(lines[last]!.length > 0 ? 2 : indent);
      if (lineWidth([gap, ...brief]) + rest <= roomOn(last)) lines[last] = [...lines[last]!, gap, ...brief];
      else if (lines.length < most || (lines[0]!.length === 0 && to - from === section.rowCount)) {
        if (lines[0]!.length === 0) lines.pop();
        const room = width - indent;
        lines.push(
          ...firstLines(wrapLine(brief, room, 2), most - lines.length, room).map((line) => [spaces(indent), ...line]),
        );
      } else break;
      named++;
    }
    if (named < count) {
      const last = lines.length - 1;
      const dots = kind === 'gap' && named === 0 && start.length > 0 ? '' : ' …';
      const forms = [`${dots} ${grouped(count - named)} more`, dots];
      lines[last] = [...lines[last]!, piece(forms.find((form) => form.length <= roomOn(last)) ?? '', 'faint')];
    }
    if (kind === 'title') {
      const left = width - lineWidth([...lines[0]!, ...tag]);
      const rule = left > 1 ? ` ${'─'.repeat(left - 1)}` : ' '.repeat(Math.max(0, left));
      lines[0] = [...lines[0]!, piece(rule, 'faint'), ...tag];
    }
    return lines;
  }
}
