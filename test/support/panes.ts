// A pane gives its sections and rows only on request. These ask for them, so that a test can look at them.
import type {Description} from '../../source/core/machine.js';
import type {Pane, Section} from '../../source/core/view.js';
import {viewOf} from '../../source/panes/builder.js';

/** The numbers below `count`. Of more than `most`, only the first few and the last few. */
function indices(count: number, most = Infinity) {
  if (!Number.isInteger(count)) throw new TypeError(`${count} is not a count.`);
  const length = Math.min(count, most);
  return Array.from({length}, (_, index) => (index < length / 2 ? index : count - length + index));
}

const sectionsOf = (pane: Pane, most?: number) => indices(pane.sectionCount, most).map((index) => pane.section(index));
const rowsOf = (section: Section, most?: number) => indices(section.rowCount, most).map((index) => section.row(index));

/** `most` limits the sections of each pane, and the rows of each section. */
export function rowsIn(description: Description, most?: number) {
  return viewOf(description)
    .panes.flatMap((pane) => sectionsOf(pane, most))
    .flatMap((section) => rowsOf(section, most));
}

/** All that the panes could show, as text to compare. */
export function contentsOf(description: Description) {
  const contents = viewOf(description).panes.map((pane) => ({
    ...pane,
    sections: sectionsOf(pane).map((section) => ({...section, rows: rowsOf(section)})),
  }));
  return JSON.stringify(contents, (_, value) => (typeof value === 'bigint' ? String(value) : value));
}
