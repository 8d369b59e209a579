// Which of a pane's sections and rows are in view, and what stands in for the others.
import type {Pane, RowPosition, Section} from '../../../core/view.js';

/** One thing to draw. `lines` is the most lines that it may take. */
export type Entry =
  | {readonly kind: 'row'; readonly section: number; readonly row: number; readonly lines: number}
  /** The rows from `from` up to `to` are folded away: after the section's title, or into a gap between other rows. */
  | {
      readonly kind: 'title' | 'gap';
      readonly section: number;
      readonly from: number;
      readonly to: number;
      readonly lines: number;
    }
  | {readonly kind: 'hiddenSections'; readonly count: number};

/** How much of one section is in view. */
export interface InView {
  /** By index: how many lines each row in view may take. */
  readonly rows: ReadonlyMap<number, number>;
  /** How many lines may name the variables of rows that are folded away. */
  readonly foldedLines: number;
}

const FOLDED: InView = {rows: new Map(), foldedLines: 1};

function entriesOf(section: number, {title, rowCount}: Section, {rows, foldedLines: lines}: InView): Entry[] {
  const hasTitle = title !== undefined;
  if (hasTitle && rows.size === 0) return [{kind: 'title', section, from: 0, to: rowCount, lines}];
  const entries: Entry[] = hasTitle ? [{kind: 'title', section, from: 0, to: 0, lines}] : [];
  let from = 0;
  for (const row of [...rows.keys(), rowCount].sort((a, b) => a - b)) {
    // A gap takes a line too, so one row is never worth hiding.
    if (row - from === 1) entries.push({kind: 'row', section, row: from, lines: 1});
    if (row - from > 1) entries.push({kind: 'gap', section, from, to: row, lines});
    if (row < rowCount) entries.push({kind: 'row', section, row, lines: rows.get(row)!});
    from = row + 1;
  }
  return entries;
}

/** It starts with nothing in view, and takes each request to show more if that leaves it within its limit. */
export class Outline {
  /** In lines. */
  limit = Infinity;
  readonly #pane: Pick<Pane, 'sectionCount' | 'section'>;
  readonly #heightOf: (entry: Entry) => number;
  readonly #open = new Map<number, {readonly inView: InView; readonly height: number}>();

  constructor(pane: Pick<Pane, 'sectionCount' | 'section'>, heightOf: (entry: Entry) => number) {
    this.#pane = pane;
    this.#heightOf = heightOf;
  }

  get height(): number {
    // Each run of hidden sections takes one line, and so does a run at the top.
    let height = this.#open.has(0) || this.#open.size === 0 ? 0 : 1;
    for (const [index, open] of this.#open) {
      const hasGapAfter = index + 1 < this.#pane.sectionCount && !this.#open.has(index + 1);
      height += open.height + Number(hasGapAfter);
    }
    return height;
  }

  /** The sections in view, in the order in which they were asked for. */
  get sections(): number[] {
    return [...this.#open.keys()];
  }

  get entries(): Entry[] {
    const entries: Entry[] = [];
    let next = 0;
    for (const index of [...this.sections, this.#pane.sectionCount].sort((a, b) => a - b)) {
      if (index > next) entries.push({kind: 'hiddenSections', count: index - next});
      const open = this.#open.get(index);
      if (open) entries.push(...entriesOf(index, this.#pane.section(index), open.inView));
      next = index + 1;
    }
    return entries;
  }

  /** Returns whether there was room. */
  showSection(section: number): boolean {
    return this.#change(section, (old) => old);
  }

  /** Returns whether there was room. Row -1 is the section's title. */
  showRow({section, row}: RowPosition): boolean {
    if (row < 0) return this.showSection(section);
    return this.#change(section, (old) => (old.rows.has(row) ? old : {...old, rows: new Map(old.rows).set(row, 1)}));
  }

  /** Gives the variables that a section has folded away more lines, up to `most`, for as long as they use them. */
  spellOut(section: number, most: number): void {
    this.#grow(section, (old) => (old.foldedLines < most ? {...old, foldedLines: old.foldedLines + 1} : old));
  }

  /** Lets a row that is in view take as many lines as it needs, or as there are. */
  wrap({section, row}: RowPosition): void {
    if (this.#heightOf({kind: 'row', section, row, lines: 2}) === 1) return;
    this.#grow(section, (old) => ({...old, rows: new Map(old.rows).set(row, (old.rows.get(row) ?? 1) + 1)}));
  }

  #grow(section: number, change: (old: InView) => InView): void {
    let before = this.height;
    while (this.#change(section, change) && this.height > before) before = this.height;
  }

  #change(section: number, change: (old: InView) => InView): boolean {
    const [before, heightBefore] = [this.#open.get(section), this.height];
    const inView = change(before?.inView ?? FOLDED);
    const entries = entriesOf(section, this.#pane.section(section), inView);
    this.#open.set(section, {inView, height: entries.reduce((sum, entry) => sum + this.#heightOf(entry), 0)});
    // Pinned rows may have passed the limit. A change that adds no height is still allowed then.
    if (this.height <= Math.max(this.limit, heightBefore)) return true;
    if (before) this.#open.set(section, before);
    else this.#open.delete(section);
    return false;
  }
}
