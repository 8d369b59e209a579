// A pane whose sections stand in columns: Push's stacks. The first has a column to itself, and the others share the rest.
import {sum} from '../../../core/lists.js';
import {plural} from '../../../core/text/words.js';
import type {Pane, RowPosition, Section} from '../../../core/view.js';
import {rowsAt, sectionExtent, type Extent} from '../../../debugger/overview/extents.js';
import {fit, piece} from '../../text/line.js';
import type {ValueMarks} from './entry-lines.js';
import type {Contents, Drawing, DrawnRow, PaneCursor, PaneView} from './pane-view.js';
import {sectionContents} from './section-view.js';
import {share} from './share.js';

/** A column is kept wide enough for its longest name, up to this width, even if there is then one column fewer. */
const LONGEST_NAME = 32;
/** Wider values wrap well, so no column asks for more. */
const COMFORTABLE = 30;
/** The rows that a stack should have, with its title, if it gets that deep. */
const USUAL_DEPTH = 5;
/** For the cursor, and for the indent of a wrapped value. */
const MARGINS = 2;
const DIVIDER = piece('│', 'faint');

interface Stack {
  /** Its number among the pane's sections. */
  readonly index: number;
  readonly section: Section;
  readonly largest: Extent;
}

type Column = readonly Stack[];

/** The title and its depth must fit, whatever the values need. */
function leastWidth({section, largest}: Stack): number {
  const word = Math.min(largest.wordWidth ?? 0, LONGEST_NAME);
  return Math.max(section.title!.length + 5, word + MARGINS);
}

const comfortableWidth = (stack: Stack): number =>
  Math.max(leastWidth(stack), Math.min(stack.largest.width + 1, COMFORTABLE));

const topOf = ({index, section}: Stack): RowPosition => ({section: index, row: section.rowCount > 0 ? 0 : -1});

/** As many columns as can be wide enough, or more of them, narrower, if the height would otherwise be too short. */
function columnsOf([first, ...others]: Column, width: number, height: number): Column[] {
  function inColumns(count: number): Column[] {
    const edge = (column: number): number => Math.floor((column * others.length) / count);
    return [[first!], ...Array.from({length: count}, (_, at) => others.slice(edge(at), edge(at + 1)))];
  }
  const fits = (columns: Column[], widthOf: (stack: Stack) => number): boolean =>
    sum(columns.map((column) => Math.max(...column.map(widthOf)) + 1)) - 1 <= width;
  const isLowEnough = (columns: Column[]): boolean =>
    columns.every((column) => sum(column.map(({largest}) => Math.min(largest.rows, USUAL_DEPTH))) <= height);
  const possible = others.map((_, at) => inColumns(others.length - at)).filter((each) => fits(each, leastWidth));
  const low = possible.filter(isLowEnough);
  return low.find((each) => fits(each, comfortableWidth)) ?? low.at(-1) ?? possible[0] ?? [[first!, ...others]];
}

function columnWidths(columns: readonly Column[], width: number): number[] {
  const measures = [leastWidth, comfortableWidth, ({largest}: Stack): number => largest.width + 1];
  const claims = columns.map((column) => ({sizes: measures.map((measure) => Math.max(...column.map(measure)))}));
  return share(width - (columns.length - 1), claims);
}

/** One stack as a pane of its own, which shows its items from the top down. */
function paneOf(pane: Pane, {index, section}: Stack, height: number): Pane {
  const inStack = (position: RowPosition | undefined): RowPosition[] =>
    position?.section === index ? [{...position, section: 0}] : [];
  return {
    ...pane,
    sectionCount: 1,
    section: () => section,
    // In a row or two, the stack's name and depth come before any of its items.
    pinned: [{section: 0, row: -1}, ...(pane.pinned ?? []).flatMap(inStack)],
    preferred: Array.from({length: Math.min(section.rowCount, height)}, (_, row) => ({section: 0, row})),
    find: (location) => inStack(pane.find?.(location))[0],
  };
}

function sideBySideContents(pane: Pane, stacks: Column, marks: ValueMarks, width: number, most: number): Contents {
  const columns = columnsOf(stacks, width, most);
  const widths = columnWidths(columns, width);
  const contents = new Map(
    columns.flatMap((column, at) =>
      column.map((stack) => [stack.index, sectionContents(paneOf(pane, stack, most), marks, widths[at]!)]),
    ),
  );

  function drawColumn(at: number, height: number, cursor: PaneCursor | undefined): DrawnRow[] {
    const claims = columns[at]!.map(({largest}) => ({sizes: [1, largest.rows, rowsAt(largest, widths[at]!)]}));
    const heights = share(height, claims);
    return columns[at]!.flatMap(({index}, nth) => {
      const own =
        cursor?.position.section === index ? {...cursor, position: {...cursor.position, section: 0}} : undefined;
      const {rows} = contents.get(index)!.draw(heights[nth]!, own);
      return Array.from({length: heights[nth]!}, (_, row) => ({
        line: rows[row]?.line ?? [],
        positionAt: () => ({section: index, row: rows[row]?.positionAt?.(0)?.row ?? -1}),
      }));
    });
  }

  function draw(height: number, cursor?: PaneCursor): Drawing {
    const drawn = columns.map((_, at) => drawColumn(at, height, cursor));
    const columnAt = (x: number): number => widths.findLastIndex((_, at) => sum(widths.slice(0, at)) + at <= x);
    const unshown = sum(columns.map((column) => Math.max(0, column.length - height)));
    const rows = Array.from({length: height}, (_, row) => ({
      line: drawn.flatMap((column, at) => [...(at > 0 ? [DIVIDER] : []), ...fit(column[row]!.line, widths[at]!)]),
      positionAt: (x: number) => drawn[columnAt(x)]?.[row]!.positionAt!(0),
    }));
    return {rows, hidden: unshown > 0 ? `… ${plural(unshown, `more ${pane.nouns[1]}`)}` : undefined};
  }

  function move({section, row}: RowPosition, by: number): RowPosition {
    const own = contents.get(section)!;
    return {section, row: Math.max(own.move({section: 0, row}, by).row, own.start!.row)};
  }

  return {
    draw,
    start: topOf(stacks[0]!),
    move,
    target: ({section, row}) => contents.get(section)!.target({section: 0, row}),
  };
}

/** A stack that the run will use keeps its room while it is empty. One that it neither uses nor names has none. */
export function sideBySideView(pane: Pane, marks: ValueMarks, known: ReadonlyMap<string, Extent>): PaneView {
  const {title, place, note, glossary} = pane;
  const stacks = Array.from({length: pane.sectionCount}, (_, index): Stack => {
    const section = pane.section(index);
    return {index, section, largest: known.get(section.title!) ?? sectionExtent(section)};
  }).filter(
    ({index, section}) => index === 0 || section.isShownEmpty || section.rowCount > 0 || known.has(section.title!),
  );

  function tallest(width: number): number {
    const columns = columnsOf(stacks, width, Infinity);
    const widths = columnWidths(columns, width);
    return Math.max(...columns.map((column, at) => sum(column.map(({largest}) => rowsAt(largest, widths[at]!)))));
  }

  const twoColumns = leastWidth(stacks[0]!) + Math.max(0, ...stacks.slice(1).map(leastWidth));
  const wanted = sum(stacks.map((stack) => comfortableWidth(stack) + 1));
  return {
    ...{title, place, note, glossary},
    width: {needed: Math.max(twoColumns, Math.min(wanted, COMFORTABLE)), wanted},
    rowsAt: tallest,
    tabStops: stacks.filter(({section}) => section.rowCount > 0).map(topOf),
    contents: (width, height) => sideBySideContents(pane, stacks, marks, width, height),
  };
}
