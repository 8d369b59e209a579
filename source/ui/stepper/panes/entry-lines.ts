// Makes lines of a pane's rows, titles and gaps. It knows values and locations, and nothing of what they mean.
import {signBefore} from '../../../core/call-text.js';
import {sum} from '../../../core/lists.js';
import {covers, type Region} from '../../../core/location.js';
import {firstOf, listOf} from '../../../core/state.js';
import {inBase, type Base} from '../../../core/text/integers.js';
import {grouped, plural} from '../../../core/text/words.js';
import {wholeTag, type Pane, type Row, type RowPosition, type Section} from '../../../core/view.js';
import {NAME} from '../../../debugger/overview/extents.js';
import {cut, lineWidth, piece, sign, spaces, widthOf, type Line} from '../../text/line.js';
import {wrapLine} from '../../text/wrap.js';
import type {Entry} from './fold.js';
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
/** This many zeros in a row, or more, are counted and not listed. */
const ZERO_RUN = 4;
/** No more folded rows are read than could be named on the screen. */
const MOST_NAMED = 300;

/** The first `most` lines. If there were more, the last of them ends in "…". */
function firstLines(lines: readonly Line[], most: number, width: number): Line[] {
  if (lines.length <= most) return [...lines];
  return [...lines.slice(0, most - 1), cut([...lines[most - 1]!, piece('…')], width)];
}

/** In a narrow column, a name that no line can hold is cut: split in two, it would read as two names. */
function withNamesCut(line: Line, width: number): Line {
  const shortened = (word: string): string => (NAME.test(word) ? cut([piece(word)], width)[0]!.text : word);
  return line.map((each) => ({...each, text: each.text.replace(/\S+/g, shortened)}));
}

/** A title on at most `most` lines, and the tag for the first. The tag loses its detail, and then the title wraps or is cut. */
function titleWithin({title = '', state, tag}: Section, width: number, most: number): {start: Line[]; tag: Line} {
  const mark = state === 'current' ? CURRENT : state === 'waiting' ? WAITING : undefined;
  const whole = [...(mark ? [mark, spaces(1)] : []), piece(title, state === 'current' ? 'pointer' : 'strong')];
  const forms = tag ? [wholeTag(tag), tag.text].map((text) => [spaces(1), piece(text, tag.tone)]) : [[]];
  const fitting = forms.find((form) => lineWidth([...whole, ...form]) <= width);
  const kept = fitting ?? (width - lineWidth(forms.at(-1)!) >= SHORTEST_TITLE ? forms.at(-1)! : []);
  const room = width - lineWidth(kept);
  return {
    start: most > 1 ? firstLines(wrapLine(whole, room, FOLDED_INDENT), most, room) : [cut(whole, room)],
    tag: kept,
  };
}

interface Variables {
  readonly briefs: readonly Line[];
  /** How many there are, with those that have no brief. */
  readonly count: number;
  /** How many other rows the briefs of whole arrays and records stand for. */
  readonly covered?: number;
}

/** The lines that variables are listed on. */
interface Space {
  readonly most: number;
  readonly width: number;
  /** For the lines after the first. */
  readonly indent: number;
  /** The cells at the end of the first line that are kept for a tag. */
  readonly kept?: number;
}

/** `start`, and after it as many variables as there is space for. The rest are counted, and so is a run of zeros. */
function listed(
  start: readonly Line[],
  {briefs, count}: Variables,
  {most, width, indent, kept = 0}: Space,
): {lines: Line[]; named: number} {
  const lines = [...start];
  const room = (): number => width - (lines.length === 1 ? kept : 0) - lineWidth(lines.at(-1)!);
  const append = (line: Line): unknown => lines.push([...lines.pop()!, ...line]);
  const isZero = (brief: Line | undefined): boolean => brief?.length === 1 && brief[0]!.text === '0';
  let named = 0;
  while (named < briefs.length) {
    let zeros = 0;
    while (isZero(briefs[named + zeros])) zeros++;
    const [brief, size] = zeros >= ZERO_RUN ? [[piece(`(${zeros} zeros)`, 'faint')], zeros] : [briefs[named]!, 1];
    const ending = named + size < briefs.length && lines.length === most ? ` … ${count} more`.length : 0;
    if (2 + lineWidth(brief) + ending <= room()) append([spaces(2), ...brief]);
    else if (lines.length < most) lines.push(cut([spaces(indent), ...brief], width));
    else break;
    named += size;
  }
  const ending = [` … ${grouped(count - named)} more`, ' …'].find((text) => named < count && text.length <= room());
  if (ending) append([piece(ending, 'faint')]);
  return {lines, named};
}

/** All of its lines are `width` cells wide at most. */
export class EntryLines {
  readonly #pane: Pane;
  readonly #marks: ValueMarks;
  readonly #width: number;
  readonly #addressWidth: number;
  readonly #heights = new Map<string, number>();

  constructor(pane: Pane, marks: ValueMarks, width: number) {
    this.#pane = pane;
    this.#marks = marks;
    this.#width = width;
    const addresses = (pane.pinned ?? [])
      .filter(({row}) => row >= 0)
      .map((position) => this.rowAt(position).address ?? 0);
    this.#addressWidth = Math.max(2, ...addresses.map((address) => String(address).length));
  }

  /** As it is shown: in the chosen base. */
  rowAt({section, row: index}: RowPosition): Row {
    const row = this.#pane.section(section).row(index);
    const {base} = this.#marks;
    if (row.value?.integer === undefined || base === 'decimal') return row;
    const text = inBase(row.value.integer, base);
    // A character's note says the same as its value, once that is shown as a character too.
    return {...row, brief: undefined, value: {...row.value, text}, note: row.note === text ? undefined : row.note};
  }

  readonly heightOf = (entry: Entry): number => {
    if (entry.lines === 1) return 1;
    const key = `${entry.section} ${entry.row} ${entry.folded} ${entry.lines}`;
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
    if (entry.kind === 'row') return this.#rowLines(this.rowAt(entry), entry.lines, noteColumn);
    if (entry.kind === 'title') return this.#titleLines(entry);
    if (entry.kind === 'gap') return this.#gapLines(entry, noteColumn);
    return [cut([piece(`  … ${plural(entry.folded, `more ${this.#pane.nouns[1]}`)}`, 'faint')], this.#width)];
  }

  #isIn(regions: readonly Region[], {location}: Row): boolean {
    return location !== undefined && covers(regions, location);
  }

  #text(row: Row): Line {
    const {name, value} = row;
    const tone = this.#isIn(this.#marks.written, row) ? 'good' : value?.tone;
    return [
      ...(name === undefined ? [] : [piece(name, 'name'), piece(signBefore(value?.text ?? ''))]),
      piece(value?.text ?? '', tone),
    ];
  }

  #signs(row: Row): Line {
    const {written, read} = this.#marks;
    const signs = [...(this.#isIn(written, row) ? [WRITTEN] : []), ...(this.#isIn(read, row) ? [READ] : [])];
    return signs.length > 0 ? [spaces(1), ...signs] : [];
  }

  #margin({pointers = [], address, indent = 0}: Row): Line {
    if (address === undefined) return [spaces(2 * indent)];
    const arrows = pointers.map((name, at) => {
      const [text, meaning] = [at < pointers.length - 1 ? `${name} ` : `${name}→`, this.#pane.legend?.[name]];
      return meaning ? sign(text, 'pointer', meaning) : piece(text, 'pointer');
    });
    // A second pointer takes what room the address leaves, and then pushes the row along.
    const gap = POINTER_WIDTH + this.#addressWidth - lineWidth(arrows) - String(address).length;
    return [...arrows, spaces(Math.max(1, gap)), piece(String(address), 'faint'), spaces(2)];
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
      const whole = [
        ...(this.#pane.isSideBySide ? withNamesCut(text, width - indent - 1) : text),
        ...signs,
        ...(noteWidth > 0 ? [spaces(2), note] : []),
      ];
      const [first = [], ...rest] = firstLines(wrapLine(whole, Math.max(2, width - indent), 1), most, width - indent);
      return [[...margin, ...first], ...rest.map((line) => [spaces(indent), ...line])].map((line) => cut(line, width));
    }
    if (room > SHORTEST_NOTE) return [cut([...margin, ...text, ...signs, spaces(1), note], width)];
    return [[...cut([...margin, ...text], width - lineWidth(signs)), ...signs]];
  }

  /** The variables that a title or a gap stands for, each in a few words, and how many there are. */
  #variablesOf({section, row: first, folded}: Entry): Variables {
    const {variables = [], isPacked} = this.#pane.section(section);
    const from = Math.max(0, first);
    const indices =
      variables === 'all'
        ? Array.from({length: Math.min(folded, MOST_NAMED)}, (_, at) => from + at)
        : variables.filter((row) => from <= row && row < from + folded);
    const briefs = indices.map((index): Line => {
      const row = this.rowAt({section, row: index});
      const brief = isPacked ? row.value!.text : row.brief;
      return [...(brief === undefined ? this.#text(row) : [piece(brief, row.value?.tone)]), ...this.#signs(row)];
    });
    const covered = sum(indices.map((row) => Math.min((this.rowAt({section, row}).briefRows ?? 1) - 1, row - from)));
    return {briefs, covered, count: variables === 'all' ? folded : indices.length};
  }

  #titleLines(entry: Entry): Line[] {
    const [width, most] = [this.#width, entry.lines];
    const [section, variables] = [this.#pane.section(entry.section), this.#variablesOf(entry)];
    const {start, tag} = titleWithin(section, width, 1);
    const space = {most, width, indent: FOLDED_INDENT, kept: tag.length > 0 ? lineWidth(tag) + ' ─'.length : 0};
    // A long title wraps only into the lines that its variables leave over.
    const spare = most - listed(start, variables, space).lines.length;
    const [first = [], ...rest] = listed(titleWithin(section, width, 1 + spare).start, variables, space).lines;
    const rule = ` ${'─'.repeat(width)}`.slice(0, Math.max(0, width - lineWidth([...first, ...tag])));
    return [[...first, piece(rule, 'faint'), ...tag], ...rest];
  }

  #gapLines(entry: Entry, noteColumn: number): Line[] {
    const {section, row: first, folded, lines: most} = entry;
    const width = this.#width;
    const rowAt = (at: number): Row => this.rowAt({section, row: first + at});
    const {address, indent = 0, routine} = rowAt(0);
    const isAmongAddresses = address !== undefined && folded < this.#pane.section(section).rowCount;
    const dots = [spaces(isAmongAddresses ? POINTER_WIDTH + this.#addressWidth - 1 : 2 * indent), piece('…', 'faint')];
    const {briefs, covered = 0} = this.#variablesOf(entry);
    const {lines, named} = listed(
      [dots],
      {briefs, count: folded - covered},
      {most, width, indent: lineWidth(dots) + 2},
    );
    // Folding that saves no line is undone.
    if (lines.length >= folded)
      return Array.from({length: folded}, (_, at) => this.#rowLines(rowAt(at), 1, noteColumn)[0]!);
    if (named > 0) return lines;
    const noun =
      routine && firstOf(listOf(folded, rowAt), MOST_NAMED).every((row) => row.routine === routine)
        ? routine
        : this.#pane.nouns[0];
    return [cut([...dots, piece(`  ${plural(folded, noun)}`, 'faint')], width)];
  }
}
