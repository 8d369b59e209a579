// Walking through the rows of a pane, titles included, from one section into the next.
import type {Pane, RowPosition, Section} from '../../../core/view.js';

type Sections = Pick<Pane, 'sectionCount' | 'section'>;

const firstRowOf = ({title}: Section): number => (title === undefined ? 0 : -1);

/** The row below (1) or above (-1); undefined at the pane's end. */
export function neighbour(pane: Sections, {section, row}: RowPosition, by: 1 | -1): RowPosition | undefined {
  const own = pane.section(section);
  if (row + by >= firstRowOf(own) && row + by < own.rowCount) return {section, row: row + by};
  if (section + by < 0 || section + by >= pane.sectionCount) return undefined;
  const other = pane.section(section + by);
  return {section: section + by, row: by > 0 ? firstRowOf(other) : other.rowCount - 1};
}

export function moveInSections(pane: Sections, from: RowPosition, by: number): RowPosition {
  const last = pane.sectionCount - 1;
  if (by === -Infinity) return {section: 0, row: firstRowOf(pane.section(0))};
  if (by === Infinity) return {section: last, row: pane.section(last).rowCount - 1};
  let position = from;
  for (let left = Math.abs(by); left > 0; left--) position = neighbour(pane, position, by > 0 ? 1 : -1) ?? position;
  return position;
}

/** A position, and then the others by their distance from it. */
export function* positionsAround(pane: Sections, centre: RowPosition): Generator<RowPosition> {
  yield centre;
  let [below, above] = [neighbour(pane, centre, 1), neighbour(pane, centre, -1)];
  while (below ?? above) {
    if (below) yield below;
    if (above) yield above;
    [below, above] = [below && neighbour(pane, below, 1), above && neighbour(pane, above, -1)];
  }
}

/** The numbers below `count`, by their distance from `centre`. */
export function* numbersAround(centre: number, count: number): Generator<number> {
  const middle = Math.max(0, Math.min(centre, count - 1));
  for (let distance = 0; middle + distance < count || middle - distance >= 0; distance++) {
    if (middle + distance < count) yield middle + distance;
    if (distance > 0 && middle - distance >= 0) yield middle - distance;
  }
}
