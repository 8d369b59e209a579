// A tree, read downwards. Its nodes stand in order from left to right, so that a rotation moves them only up and down.
import {sum} from '../../core/lists.js';
import {cut, lineWidth, piece, sign, spaces, type Line} from '../text/line.js';
import {lineOf} from './boxes.js';
import {DOWN, UP, type Point} from './canvas.js';
import type {Family} from './families.js';
import type {Branch} from './forest.js';
import {contentOf, hasArrow, isWritten, type Figure, type Sheet, type Style} from './sheet.js';
import type {Cell, Marker, Thing} from './things.js';

const LONGEST_LABEL = 20;
const ELSEWHERE = sign('→', 'pointer', 'a node drawn elsewhere');

export interface TreeFigure extends Figure {
  /** The column of the middle of its root, where a branch from above ends. */
  readonly middle: number;
}

/** The cells that say what a node holds: all but the pointers that make the tree. */
const dataOf = ({cells = []}: Thing, {forward, back}: Family): Cell[] =>
  cells.filter(({column}) => !forward.includes(column) && column !== back);

/** What a node is called where a pointer to it cannot be drawn. */
function nameOf(thing: Thing, family: Family): string {
  const first = dataOf(thing, family)[0];
  return first && !hasArrow(first) ? (first.text ?? first.value.text) : thing.title;
}

/** A pointer of a node that does not lead to a node under it. A null one is left out, unless it has just been written. */
function stubOf(cell: Cell, family: Family, style: Style): TreeFigure | undefined {
  const isNull = cell.value.kind === 'scalar' && cell.value.integer === 0;
  if ((isNull && !isWritten(style, cell.location)) || style.isBlank) return undefined;
  const written = isWritten(style, cell.location) ? [style.writtenSign] : [];
  const line = cell.link
    ? [...cut([ELSEWHERE, piece(` ${nameOf(cell.link.to, family)}`, 'pointer')], LONGEST_LABEL), ...written]
    : contentOf(cell, style);
  const width = lineWidth(line);
  return {
    width,
    height: 1,
    entry: 0,
    rootX: 0,
    middle: Math.floor((width - 1) / 2),
    paint(sheet, at) {
      sheet.write(at, line, cell.location, cell.value);
      if (cell.link) sheet.arrows.push({cell, end: at, isInWords: true});
    },
  };
}

function paintLabel(sheet: Sheet, {x, y}: Point, thing: Thing, family: Family): void {
  const data = dataOf(thing, family);
  if (data.length === 0) sheet.write({x, y}, [piece(thing.title, 'strong')], thing.location);
  for (const [index, cell] of data.entries()) {
    x += sheet.write({x, y}, [spaces(Math.min(1, index))]);
    if (hasArrow(cell))
      sheet.ports.push({
        cell,
        owner: thing,
        dot: {x, y},
        exits: [DOWN, UP].map((direction) => ({direction, length: 0})),
      });
    x += sheet.write({x, y}, labelPart(cell, sheet.style), cell.location, cell.value);
  }
}

function labelPart(cell: Cell, style: Style): Line {
  const content = contentOf(cell, style);
  if (style.isBlank) return [piece('[', 'faint'), ...content, piece(']', 'faint')];
  return isWritten(style, cell.location) ? [...content, style.writtenSign] : content;
}

/** `markersOf` gives the variables to name beside a node. `leave` is given what hangs from a node and is not of the tree. */
export function treeOf(
  branch: Branch,
  family: Family,
  style: Style,
  markersOf: (branch: Branch) => readonly Marker[],
  leave: (branch: Branch) => void,
): TreeFigure {
  const {thing, folded, children} = branch;
  const line = lineOf(branch, style);
  const data = line ? [] : dataOf(thing, family);
  // A node that is a variable goes by its name.
  const name = thing.isVariable && data.length > 0 ? [piece(thing.title, 'name'), piece(': ', 'faint')] : [];
  const labelWidth = line
    ? lineWidth(line)
    : data.length > 0
      ? lineWidth(name) + sum(data.map((cell) => lineWidth(labelPart(cell, style)) + 1)) - 1
      : thing.title.length;
  const isOwn = ({via, thing: child}: Branch): boolean =>
    child.shape === 'record' && (folded !== undefined || family.forward.includes(via!.column));
  children.filter((child) => !isOwn(child)).forEach(leave);

  const under = (child: Branch): TreeFigure => treeOf(child, family, style, markersOf, leave);
  const slots = line
    ? children.filter(isOwn).map((child) => ({cell: undefined, figure: under(child) as TreeFigure | undefined}))
    : family.forward.map((field) => {
        const cell = thing.cells![field]!;
        const child = children.find(({via}) => via === cell);
        return {cell, figure: child ? under(child) : stubOf(cell, family, style), isChild: child !== undefined};
      });

  // Half of the subtrees stand before the node, and the others after it.
  const lefts: number[] = [];
  let [end, rootX] = [0, 0];
  for (const [index, {figure}] of [...slots, {figure: undefined}].entries()) {
    if (index === Math.floor(slots.length / 2)) [rootX, end] = [end, end + labelWidth + 1];
    lefts.push(end);
    end += figure ? figure.width + 1 : 0;
  }
  const markers = markersOf(branch);
  const lost = thing.condition === 'lost' && !folded ? [piece(' lost', 'warning')] : [];
  const labelEnd = rootX + labelWidth + lineWidth(lost);
  const middle = rootX + Math.floor((labelWidth - 1) / 2);
  return {
    width: Math.max(end - 1, labelEnd),
    height: Math.max(1, ...slots.map(({figure}) => (figure ? figure.height + 2 : 0))),
    entry: 0,
    rootX,
    middle,
    paint(sheet, {x, y}) {
      const at = {x: x + rootX, y};
      if (line) sheet.write(at, line);
      else paintLabel(sheet, {x: at.x + sheet.write(at, name), y}, thing, family);
      for (const each of folded ?? [thing])
        sheet.outlines.set(each, {...at, width: labelWidth, height: 1, isFolded: folded !== undefined});
      sheet.write({x: at.x + labelWidth, y}, lost);
      if (markers.length > 0) sheet.labels.push({markers, thing, beside: {...at, width: labelEnd - rootX, height: 1}});
      for (const [index, slot] of slots.entries()) {
        const {cell, figure} = slot;
        figure?.paint(sheet, {x: x + lefts[index]!, y: y + 2});
        if (!figure || style.isBlank) continue;
        const [fork, turn] = [
          {x: x + middle, y: y + 1},
          {x: x + lefts[index]! + figure.middle, y: y + 1},
        ];
        const pen = {tone: isWritten(style, cell?.location) ? 'good' : 'faint'} as const;
        sheet.canvas.join(fork, UP, pen);
        sheet.canvas.line(fork, turn, pen);
        sheet.canvas.join(turn, DOWN, pen);
        if (cell?.location)
          sheet.spots.push({...turn, width: 1, height: 1, location: cell.location, value: cell.value});
        if (cell && 'isChild' in slot && slot.isChild) sheet.arrows.push({cell, end: turn});
      }
    },
  };
}
