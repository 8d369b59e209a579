// How large each pane gets in a run, so that the screen can share out its room once.
import type {Region} from '../../core/location.js';
import {hasStructure} from '../../core/state.js';
import {wholeTag, type Pane, type Row, type Section} from '../../core/view.js';
import type {View} from '../../panes/builder.js';

/** The room that a pane takes with nothing folded or cut. */
export interface Extent {
  readonly rows: number;
  readonly width: number;
  /** Without the notes beside its values. */
  readonly bareWidth: number;
  /** Of its longest word, which wrapping should not split. */
  readonly wordWidth?: number;
}

export const NO_EXTENT: Extent = {rows: 0, width: 0, bareWidth: 0};

/** Only the first few sections and rows are measured, as no window has room for more. */
const MEASURED = {sections: 6, rows: 24, items: 100};
/** About how many items of an array go on a line. */
const ITEMS_PER_LINE = 7;
/** The cells beside a row's text: margins, an address, and the signs for "written" and "read". */
const MARGINS = {pointer: 4, signs: 3, title: 4};
/** A name must not be split by wrapping. A number or a string that is longer than this may be. */
const LONGEST_LITERAL = 12;
export const NAME = /^[\p{L}:]/u;

export function larger(a: Extent, b: Extent = NO_EXTENT): Extent {
  return {
    rows: Math.max(a.rows, b.rows),
    width: Math.max(a.width, b.width),
    bareWidth: Math.max(a.bareWidth, b.bareWidth),
    wordWidth: Math.max(a.wordWidth ?? 0, b.wordWidth ?? 0),
  };
}

/** The rows that something of this extent needs at a width, where its widest row may have to wrap. */
export function rowsAt({rows, bareWidth}: Extent, width: number): number {
  // Wrapping between words leaves about a quarter of each line blank.
  return rows + (bareWidth < width ? 0 : Math.floor(bareWidth / (0.75 * Math.max(1, width - 2))));
}

function rowExtent({address, name, value, note, indent = 0, location}: Row): Extent {
  const margin = (address === undefined ? 0 : MARGINS.pointer + Math.max(2, String(address).length) + 1) + 2 * indent;
  const text = (name === undefined ? 0 : name.length + ' = '.length) + (value?.text.length ?? 0);
  const bareWidth = margin + text + (location ? MARGINS.signs : 0);
  const widthOfWord = (word: string): number =>
    NAME.test(word) ? word.length : Math.min(word.length, LONGEST_LITERAL);
  const wordWidth = Math.max(0, ...(value?.text.split(' ') ?? []).map(widthOfWord));
  return {rows: 1, bareWidth, wordWidth, width: bareWidth + (note ? note.length + 1 : 0)};
}

export function sectionExtent({title, tag, rowCount, row, isPacked}: Section): Extent {
  const titleWidth = title === undefined ? 0 : title.length + MARGINS.title;
  const width = titleWidth + (tag ? wholeTag(tag).length : 0);
  const measured = Array.from({length: Math.min(rowCount, isPacked ? MEASURED.items : MEASURED.rows)}, (_, at) =>
    row(at),
  );
  // Routine rows fold into one line, and an array needs its packed lines and a row or two for what a step touches.
  const routineRows = Math.max(0, measured.filter(({routine}) => routine).length - 1);
  const packedRows = 2 + Math.floor(measured.filter(({value}) => value?.text !== '0').length / ITEMS_PER_LINE);
  const rows = Number(title !== undefined) + (isPacked ? packedRows : rowCount - routineRows);
  return measured.map(rowExtent).reduce((a, b) => larger(a, b), {rows, width, bareWidth: titleWidth});
}

export function paneExtent({sectionCount, section}: Pane): Extent {
  const count = Math.min(sectionCount, MEASURED.sections);
  const extents = Array.from({length: count}, (_, index) => sectionExtent(section(index)));
  const rows = extents.reduce((sum, each) => sum + each.rows, 0);
  // The sections that were not measured are taken to be like those that were.
  return {
    ...extents.reduce((a, b) => larger(a, b), NO_EXTENT),
    rows: count && Math.ceil((rows * sectionCount) / count),
  };
}

export const OUTPUT_TITLE = 'Output';
export const DIAGRAM_TITLE = 'Diagram';
/** Steps that first write to an area are measured, up to this many. */
const MOST_AREAS = 24;

/** The largest extents so far. Measuring is slow, so it is done only at some steps, and less often as a run goes on. */
export class Extents {
  /** By a pane's title. Sections that stand side by side are measured one by one, each by its own title. */
  readonly #largest = new Map<string, Extent>();
  readonly #areas = new Set<string>();
  #dueStep = 0;
  #dueDepth = 0;
  #output = {lines: 0, column: 0, width: 0};

  /** A copy, which later steps do not change. */
  get largest(): ReadonlyMap<string, Extent> {
    const {lines, column, width} = this.#output;
    return new Map(this.#largest).set(OUTPUT_TITLE, {rows: lines + Math.min(1, column), width, bareWidth: width});
  }

  noteWrites(writes: readonly Region[]): void {
    for (const {area, from, to} of writes) {
      if (from >= to || this.#areas.size >= MOST_AREAS || this.#areas.has(area)) continue;
      this.#areas.add(area);
      this.#dueStep = 0;
    }
  }

  /** Whether to measure at this step. If so, the next time is put off. */
  isDue(step: number, depth: number): boolean {
    if (step < this.#dueStep && depth < this.#dueDepth) return false;
    this.#dueStep = 1.2 * step + 7;
    this.#dueDepth = Math.max(this.#dueDepth, depth < 50 ? depth + 1 : 4 * depth);
    return true;
  }

  add({panes, state}: View): void {
    if (state && !this.#largest.has(DIAGRAM_TITLE) && hasStructure(state))
      this.#raise(DIAGRAM_TITLE, {...NO_EXTENT, rows: 1});
    for (const pane of panes) {
      if (!pane.isSideBySide) this.#raise(pane.title, paneExtent(pane));
      else
        for (let index = 0; index < pane.sectionCount; index++) {
          const section = pane.section(index);
          if (section.rowCount > 0) this.#raise(section.title!, sectionExtent(section));
        }
    }
  }

  addOutput(text: string): void {
    const output = this.#output;
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) [output.lines, output.column] = [output.lines + 1, 0];
      output.column += line.length;
      output.width = Math.max(output.width, output.column);
    }
  }

  #raise(title: string, extent: Extent): void {
    this.#largest.set(title, larger(extent, this.#largest.get(title)));
  }
}
