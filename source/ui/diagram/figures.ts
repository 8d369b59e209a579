// Lays out a branch: a list across, a tree down, and anything else with what it points to at its right.
import {lineWidth, piece} from '../text/line.js';
import {lineBox, lineOf, recordBox, type Box} from './boxes.js';
import type {Point} from './canvas.js';
import type {Family} from './families.js';
import type {Branch} from './forest.js';
import {hasArrow, isWritten, namesWidth, type Figure, type Style} from './sheet.js';
import {tableOf} from './table.js';
import type {Marker, Thing} from './things.js';
import {treeOf} from './tree.js';

/** The room for an arrow between two things. */
const GUTTER = 3;
/** Nothing is placed at the right of another thing with less room than this. */
const LEAST_ROOM = 12;
const ARROW = ' ──▶';

interface Placed extends Point {
  readonly figure: Figure;
}

/** Several figures as one. `entry` is counted as their own rows are, which may begin above 0. */
function together(parts: readonly Placed[], entry: number): Figure {
  const top = Math.min(...parts.map(({y}) => y));
  return {
    width: Math.max(...parts.map(({x, figure}) => x + figure.width)),
    height: Math.max(...parts.map(({y, figure}) => y + figure.height)) - top,
    entry: entry - top,
    paint: (sheet, at) => parts.forEach(({figure, x, y}) => figure.paint(sheet, {x: at.x + x, y: at.y + y - top})),
  };
}

function fieldNames({cells}: Thing, order: readonly number[]): Figure {
  const line = [piece(order.map((column) => cells![column]!.label).join(' '), 'faint')];
  return {width: lineWidth(line), height: 1, entry: 0, paint: (sheet, at) => sheet.write(at, line)};
}

/** "#3" for "node#3", and "[2]" for "pool[2]". */
const captionOf = ({title, condition}: Thing): string =>
  (/#\d+$|\[\d+\]$/.exec(title)?.[0] ?? title) + (condition === 'lost' ? ' lost' : '');

/** A branch whose pointer is folded away. */
const detached = ({thing, children}: Branch): Branch => ({thing, children});

/** Puts figures side by side, as many to a shelf as the width holds. Only those that `mayShare` do so. */
export function shelved(figures: readonly Figure[], width: number, mayShare: (figure: Figure) => boolean): Figure[] {
  const shelves: Placed[][] = [];
  for (const figure of figures) {
    const last = shelves.at(-1)?.at(-1);
    const x = last ? last.x + last.figure.width + GUTTER + 1 : 0;
    if (last && mayShare(last.figure) && mayShare(figure) && x + figure.width <= width)
      shelves.at(-1)!.push({figure, x, y: 0});
    else shelves.push([{figure, x: 0, y: 0}]);
  }
  return shelves.map((shelf) => together(shelf, 0));
}

export class Figures {
  readonly #families: ReadonlyMap<Thing, Family>;
  readonly #style: Style;
  readonly #columnWidths = new Map<Branch, number>();
  readonly #width: number;
  readonly #mostRows: number;
  /** The branches that are to begin at the left edge, in order. */
  readonly #waiting: Branch[] = [];
  /** The markers that are drawn as a label at the left edge, and so not at their thing. */
  readonly #inLabel = new Set<Marker>();

  /** An array or a record has no more than `mostRows` rows of cells. */
  constructor(families: ReadonlyMap<Thing, Family>, style: Style, width: number, mostRows: number) {
    this.#families = families;
    this.#style = style;
    this.#width = width;
    this.#mostRows = mostRows;
  }

  /** A figure for each tree of the forest, and for each branch that found no room beside its parent. */
  bands(trees: readonly Branch[]): Figure[] {
    const bands: Figure[] = [];
    for (const tree of trees) {
      this.#waiting.push(tree);
      for (let branch; (branch = this.#waiting.shift());) {
        // With no pointer to it, a mark for what is folded away says something only as part of a list or a tree.
        if (branch.folded && !branch.via && !this.#familyOf(branch))
          this.#waiting.push(...branch.children.map(detached));
        else bands.push(this.#band(branch));
      }
    }
    return bands;
  }

  #markersOf({thing, folded}: Branch): Marker[] {
    const markers = folded
      ? folded.flatMap((each) => each.markers.map(({name, location}) => ({name, location})))
      : thing.markers;
    return this.#style.isBlank ? [] : markers.filter((marker) => !this.#inLabel.has(marker));
  }

  /** The first variable that points to the beginning of a structure stands before it: "head ──▶". */
  #band(branch: Branch): Figure {
    const {thing, folded, via} = branch;
    const isArray = (thing.shape === 'cells' || thing.shape === 'grid') && !lineOf(branch, this.#style);
    const toWhole = folded || isArray ? [] : this.#markersOf(branch).filter(({column}) => !column);
    const names = thing.shape === 'record' && this.#families.has(thing) ? toWhole.slice(0, 1) : toWhole;
    for (const marker of names) this.#inLabel.add(marker);
    // An arrow from another band needs room to come in.
    const arrow = isWritten(this.#style, names.at(-1)?.location) ? ARROW.trimStart() : ARROW;
    const labelWidth = names.length > 0 ? namesWidth(names, this.#style) + arrow.length : via ? GUTTER : 0;
    const figure = this.#figure(branch, this.#width - labelWidth);
    const rootX = figure.rootX === undefined ? 0 : figure.rootX - 1;
    const label: Figure = {
      width: labelWidth,
      height: 1,
      entry: 0,
      paint: (sheet, {x, y}) => {
        sheet.writeNames({x, y}, names);
        if (names.length > 0) sheet.write({x: x + labelWidth - arrow.length, y}, [piece(arrow, 'pointer')]);
      },
    };
    const parts = [
      {figure: label, x: Math.max(0, rootX - labelWidth), y: figure.entry},
      {figure, x: names.length > 0 || via ? Math.max(0, labelWidth - rootX) : 0, y: 0},
    ];
    return together(parts, figure.entry);
  }

  #familyOf({thing, folded, children}: Branch): Family | undefined {
    return this.#families.get(thing) ?? (folded && children[0] && this.#families.get(children[0].thing));
  }

  #figure(branch: Branch, room: number): Figure {
    const {thing} = branch;
    const style = this.#style;
    const [family, line, markers] = [this.#familyOf(branch), lineOf(branch, style), this.#markersOf(branch)];
    if (family?.form === 'tree')
      return treeOf(
        branch,
        family,
        style,
        (each) => this.#markersOf(each),
        (each) => this.#waiting.push(each),
      );
    if (family) return this.#list(branch, family, room);
    if (line) return this.#withChildren(branch, lineBox(branch, line, markers, style), room);
    const isAcross =
      thing.shape === 'grid' || (thing.shape === 'cells' && (thing.isScalar || !thing.cells!.some(hasArrow)));
    if (!isAcross) return this.#withChildren(branch, recordBox(thing, markers, this.#mostRows, style), room);
    const title = thing.title + (thing.condition === 'lost' ? ' lost' : '');
    const options = {
      title,
      markers,
      heads: thing.isScalar ? 'none' : 'shown',
      keepsMarkerRow: thing.isVariable,
      room: {width: room, rows: this.#mostRows},
    } as const;
    const table = tableOf(thing, options, style);
    const box = {width: table.width, height: table.height, entry: table.entry, rowOf: () => table.entry};
    return this.#withChildren(branch, {...box, paint: (sheet, at) => table.paint(sheet, at)}, room);
  }

  /** Undefined if it is wider than the room. */
  #ifFits(branch: Branch, room: number): Figure | undefined {
    if (room < LEAST_ROOM) return undefined;
    const waiting = this.#waiting.length;
    const figure = this.#figure(branch, room);
    if (figure.width <= room) return figure;
    this.#waiting.length = waiting;
    return undefined;
  }

  /** Functions that hang from one thing stand in a column, with their frames in the next. Returns their boxes. */
  #alignFunctions(branches: readonly Branch[]): Map<Branch, Box> {
    const style = this.#style;
    const functions = branches.filter(({thing, folded}) => thing.shape === 'function' && !folded);
    const boxes = new Map(
      functions.map((each) => [each, lineBox(each, lineOf(each, style)!, this.#markersOf(each), style)]),
    );
    const width = Math.max(...[...boxes.values()].map((box) => box.width));
    for (const each of functions) this.#columnWidths.set(each, width);
    return boxes;
  }

  /** Each child is level with its pointer, unless the child before it is in the way. */
  #withChildren(branch: Branch, box: Box, room: number): Figure {
    const {children, folded} = branch;
    // It will be tried again elsewhere, or with less in view, so its children need not be laid out.
    if (box.width > room) return box;
    if (folded) this.#waiting.push(...children.map(detached));
    const drawn = folded ? [] : children.filter(({via}) => box.rowOf(via!) !== undefined);
    // Arrows that bend need a column each.
    const bends = Math.min(drawn.length - Number(box.height === 1), 4);
    const x = Math.max(box.width, this.#columnWidths.get(branch) ?? 0) + GUTTER - 1 + bends;
    const functions = this.#alignFunctions(drawn);
    const parts: Placed[] = [{figure: box, x: 0, y: 0}];
    const tooWide: Branch[] = [];
    let [free, freeOfFunctions] = [-Infinity, -Infinity];
    for (const child of drawn) {
      const figure = this.#ifFits(child, room - x);
      if (!figure) tooWide.push(child);
      if (!figure) continue;
      // A function whose frame is drawn already needs no room beside it, so it goes right under the one before.
      const isBare = functions.has(child) && child.children.length === 0;
      const y = Math.max(isBare ? freeOfFunctions : free, box.rowOf(child.via!)! - figure.entry);
      parts.push({figure, x, y});
      free = Math.max(free, y + figure.height);
      const isBeside = functions.has(child) && !figure.hasPartUnder;
      freeOfFunctions = isBeside ? y + figure.entry + functions.get(child)!.height : free;
    }
    // A child with no room beside goes underneath, and failing that to the left edge.
    for (const child of tooWide) {
      const figure = this.#ifFits(child, room - GUTTER);
      const y = Math.max(free, box.height) + 1;
      if (figure) parts.push({figure, x: GUTTER, y});
      else this.#waiting.push(child);
      free = figure ? y + figure.height : free;
    }
    return {...together(parts, box.entry), hasPartUnder: tooWide.length > 0};
  }

  /** Its nodes run across, and on to another row when the room is used up. */
  #list(first: Branch, {forward: [next], back}: Family, room: number): Figure {
    const style = this.#style;
    const parts: Placed[] = [];
    let [x, level, bottom] = [0, 0, 0];
    for (let branch: Branch | undefined = first; branch;) {
      const {thing, children, folded}: Branch = branch;
      const [line, markers] = [lineOf(branch, style), this.#markersOf(branch)];
      const data = thing.cells?.map(({column}) => column).filter((column) => column !== next && column !== back) ?? [];
      const order = [...(back === undefined ? [] : [back]), ...data, next!];
      const options = {
        title: '',
        caption: captionOf(thing),
        heads: style.isBoxed ? 'none' : 'blank',
        markers,
        keepsMarkerRow: true,
        order,
        pointsBack: back !== undefined,
        room: {width: room, rows: 1},
      } as const;
      const figure = line ? lineBox(branch, line, markers, style) : tableOf(thing, options, style);
      // A last mark for what is folded away is not worth a row: the list will be tried again with a node fewer.
      const isLastMark = folded !== undefined && children.length === 0;
      if (x > 0 && x + figure.width + 2 > room && !isLastMark) [x, level] = [GUTTER, bottom + 2];
      // With two pointers, the first node says which is which.
      if (back !== undefined && branch === first && style.isBoxed && !line)
        parts.push({figure: fieldNames(thing, order), x, y: level - figure.entry - 1});
      parts.push({figure, x, y: level - figure.entry});
      x += Math.max((figure.boxWidth ?? figure.width) + GUTTER + Number(back !== undefined), figure.width);
      bottom = Math.max(bottom, level - figure.entry + figure.height);
      const onward: Branch | undefined = children.find(
        (child) => child.thing.shape === 'record' && (folded || child.via!.column === next),
      );
      this.#waiting.push(...children.filter((child) => child !== onward));
      branch = onward;
    }
    return together(parts, 0);
  }
}
