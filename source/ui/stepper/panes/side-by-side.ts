// A pane whose sections stand in columns: Push's stacks. The first has a column to itself, and the others share the rest.
import {sum} from '../../../core/lists.js';
import {plural} from '../../../core/text/words.js';
import type {Pane, RowPosition, Section} from '../../../core/view.js';
import {sectionExtent, type Extent} from '../../../debugger/overview/extents.js';
import {fit, piece} from '../../text/line.js';
import type {ValueMarks} from './entry-lines.js';
import {PRIORITIES, type Contents, type Drawing, type DrawnRow, type PaneCursor, type PaneView} from './pane-view.js';
import {share} from './share.js';
import {tableContents} from './table.js';

/** A column is given this much before there is one column fewer, and this much before others have all that they want. */
const NARROWEST = {first: 17, other: 10};
const COMFORTABLE = 30;
/** The rows that a stack should have, with its title, if it gets that deep. */
const USUAL_DEPTH = 5;
const DIVIDER = piece('│', 'faint');

interface Part {
  /** Its number among the pane's sections. */
  readonly index: number;
  readonly section: Section;
  readonly largest: Extent;
  readonly extent: Extent;
}

const widest = (parts: readonly Part[], widthOf: (part: Part) => number): number => Math.max(...parts.map(widthOf));

/** The title and its depth must fit, whatever the values need. */
function leastWidth({index, section, largest}: Part): number {
  return Math.max(section.title!.length + 5, Math.min(largest.width, index === 0 ? NARROWEST.first : NARROWEST.other));
}

const comfortableWidth = (part: Part): number =>
  Math.max(leastWidth(part), Math.min(part.largest.width + 1, COMFORTABLE));

/** As many columns as can be wide enough, or more of them, narrower, if the height would otherwise be too short. */
function columnsOf([first, ...others]: readonly Part[], width: number, height: number): Part[][] {
  const inColumns = (count: number): Part[][] => {
    const edge = (column: number): number => Math.floor((column * others.length) / count);
    return [[first!], ...Array.from({length: count}, (_, at) => others.slice(edge(at), edge(at + 1)))];
  };
  const fits =
    (widthOf: (part: Part) => number) =>
    (columns: Part[][]): boolean =>
      sum(columns.map((parts) => widest(parts, widthOf) + 1)) - 1 <= width;
  const isLowEnough = (columns: Part[][]): boolean =>
    columns.every((parts) => sum(parts.map(({largest}) => Math.min(largest.rows, USUAL_DEPTH))) <= height);
  const possible = others.map((_, at) => inColumns(others.length - at)).filter(fits(leastWidth));
  const low = possible.filter(isLowEnough);
  return low.find(fits(comfortableWidth)) ?? low.at(-1) ?? possible[0] ?? [[first!, ...others]];
}

function columnWidths(columns: readonly Part[][], width: number): number[] {
  const total = width - (columns.length - 1);
  const wantsFor = (parts: readonly Part[], extentOf: (part: Part) => Extent): number[] => {
    const wanted = widest(parts, (part) => extentOf(part).width + 1);
    return [widest(parts, leastWidth), Math.min(wanted, COMFORTABLE), wanted];
  };
  const usual = share(
    total,
    columns.map((parts) => ({wants: wantsFor(parts, ({largest}) => largest), weight: 1})),
  );
  return share(
    total,
    columns.map((parts, at) => ({wants: wantsFor(parts, ({extent}) => extent), weight: usual[at]!})),
  );
}

function partContents(
  pane: Pane,
  {index, section, largest}: Part,
  marks: ValueMarks,
  width: number,
  height: number,
): Contents {
  const inPart = (position: RowPosition | undefined): RowPosition[] =>
    position?.section === index ? [{...position, section: 0}] : [];
  const own: Pane = {
    ...pane,
    sectionCount: 1,
    section: () => section,
    current: 0,
    pinned: pane.pinned?.flatMap(inPart),
    preferred: [0, 1, 2].filter((row) => row < section.rowCount).map((row) => ({section: 0, row})),
    find: (location) => inPart(pane.find?.(location))[0],
  };
  return tableContents(own, marks, {width, height, largestRows: Math.max(1, largest.rows), isTerse: true});
}

function sideBySideContents(
  pane: Pane,
  parts: readonly Part[],
  marks: ValueMarks,
  width: number,
  most: number,
): Contents {
  const columns = columnsOf(parts, width, most);
  const widths = columnWidths(columns, width);
  const contents = new Map(
    columns.flatMap((column, at) =>
      column.map((part) => [part.index, partContents(pane, part, marks, widths[at]!, most)]),
    ),
  );
  const knownWants = new Map<number, readonly number[]>();
  function wantsOfPart({index}: Part): readonly number[] {
    if (!knownWants.has(index)) knownWants.set(index, contents.get(index)!.wants());
    return knownWants.get(index)!;
  }
  const tallest = (rowsOf: (part: Part) => number): number =>
    Math.max(...columns.map((column) => sum(column.map(rowsOf))));

  function drawColumn(column: readonly Part[], height: number, cursor: PaneCursor | undefined): DrawnRow[] {
    const all = column.map(({index}) => contents.get(index)!);
    const usual = share(
      height,
      all.map(({largestRows}) => ({wants: [1, largestRows], weight: 1})),
    );
    const heights = share(
      height,
      column.map((part, at) => ({wants: [1, ...wantsOfPart(part)], weight: usual[at]!})),
    );
    // Rows that a folded stack cannot use go to the one below it.
    let unused = 0;
    const drawn = column.flatMap(({index}, at) => {
      const own =
        cursor?.position.section === index ? {...cursor, position: {...cursor.position, section: 0}} : undefined;
      const given = heights[at]! + unused;
      const {rows} = all[at]!.draw(given, own);
      unused = given < wantsOfPart(column[at]!).at(-1)! ? Math.max(0, given - rows.length) : 0;
      return Array.from({length: given - unused}, (_, row) => ({
        line: rows[row]?.line ?? [],
        positionAt: () => ({section: index, row: rows[row]?.positionAt?.(0)?.row ?? -1}),
      }));
    });
    return [...drawn, ...Array.from({length: unused}, () => ({line: [], positionAt: () => undefined}))];
  }

  function draw(height: number, cursor?: PaneCursor): Drawing {
    const drawn = columns.map((column) => drawColumn(column, height, cursor));
    const columnAt = (x: number): number => widths.findLastIndex((_, at) => sum(widths.slice(0, at)) + at <= x);
    const unshown = sum(columns.map((column) => Math.max(0, column.length - height)));
    const rows = Array.from({length: height}, (_, row) => ({
      line: drawn.flatMap((column, at) => [...(at > 0 ? [DIVIDER] : []), ...fit(column[row]!.line, widths[at]!)]),
      positionAt: (x: number) => drawn[columnAt(x)]?.[row]!.positionAt!(0),
    }));
    return {rows, hidden: unshown > 0 ? `… ${plural(unshown, `more ${pane.nouns[1]}`)}` : undefined};
  }

  const ownOf = ({section, row}: RowPosition): [Contents, RowPosition] => [contents.get(section)!, {section: 0, row}];
  return {
    wants: () => PRIORITIES.map((priority) => tallest((part) => Math.max(1, wantsOfPart(part)[priority]!))),
    largestRows: tallest(({index}) => contents.get(index)!.largestRows),
    draw,
    start: topOf(parts[0]!),
    move(from, by) {
      const [own, position] = ownOf(from);
      return {section: from.section, row: Math.max(own.move(position, by).row, own.start!.row)};
    },
    target(position) {
      const [own, within] = ownOf(position);
      return own.target(within);
    },
  };
}

const topOf = ({index, section}: Part): RowPosition => ({section: index, row: section.rowCount > 0 ? 0 : -1});

/** A section that the run will use keeps its place while it is empty. One that it never uses has none. */
export function sideBySideView(
  pane: Pane,
  marks: ValueMarks,
  known: ReadonlyMap<string, Extent> | undefined,
): PaneView {
  const {title, place, note, glossary, find} = pane;
  const parts = Array.from({length: pane.sectionCount}, (_, index): Part => {
    const section = pane.section(index);
    const extent = sectionExtent(section);
    return {index, section, extent, largest: known?.get(section.title!) ?? extent};
  }).filter(({index, section}) => index === 0 || section.rowCount > 0 || known?.has(section.title!));
  const together = (extentOf: (part: Part) => Extent): Extent => ({
    rows: 0,
    width: sum(parts.map((part) => Math.max(leastWidth(part), extentOf(part).width + 1) + 1)),
    // Two columns are the least that is of use.
    bareWidth: leastWidth(parts[0]!) + Math.max(0, ...parts.slice(1).map(leastWidth)),
  });
  return {
    ...{title, place, note, glossary, find},
    isUsed: true,
    largest: together(({largest}) => largest),
    extent: together(({extent}) => extent),
    tabStops: parts.filter(({section}) => section.rowCount > 0).map(topOf),
    contents: (width, height) => sideBySideContents(pane, parts, marks, width, height),
  };
}
