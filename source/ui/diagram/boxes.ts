// Things that read downwards or on one line: records, frames, arrays of pointers, functions and strings.
import {grouped} from '../../core/text/words.js';
import {cut, lineWidth, piece, widthOf, type Line} from '../text/line.js';
import {DOWN, RIGHT} from './canvas.js';
import type {Branch} from './forest.js';
import {contentOf, hasArrow, isWritten, namesWidth, penOf, type Figure, type Style} from './sheet.js';
import {nearest} from './table.js';
import type {Cell, Marker, Thing} from './things.js';

/** A figure that knows at which row each of its pointers is. A pointer that is left out has none. */
export interface Box extends Figure {
  rowOf(cell: Cell): number | undefined;
}

const LONGEST_LINE = 26;
const LONGEST_TITLE = 18;

const padded = (line: Line): Line => (lineWidth(line) > 0 ? [piece(' '), ...line, piece(' ')] : []);

/** With a row under it for the variables that point to it. */
function withMarkers(box: Box, markers: readonly Marker[], style: Style): Box {
  if (markers.length === 0) return box;
  return {
    ...box,
    width: Math.max(box.width, 3 + namesWidth(markers, style)),
    height: box.height + 1,
    paint(sheet, {x, y}) {
      box.paint(sheet, {x, y});
      sheet.write({x: x + 1, y: y + box.height}, [piece('▲ ', 'pointer')]);
      sheet.writeNames({x: x + 3, y: y + box.height}, markers);
    },
  };
}

/** What stands for things that are folded away: "… 12 more". Where the search ended, there may be yet more. */
export function foldedLine(things: readonly Thing[]): Line {
  const isWhole = things.every(({cells}) => cells);
  return [piece(isWhole ? `… ${grouped(things.length)} more` : '… more', 'faint')];
}

/** A function, a string, a freed block, or what is folded away. Undefined for any other thing. */
export function lineOf({thing, folded}: Branch, style: Style): Line | undefined {
  const {shape, title, condition, text, isVariable, markers} = thing;
  if (folded) return foldedLine(folded);
  if (condition === 'freed') return [piece(`✗ ${title} freed`, 'bad')];
  if (shape === 'function') return cut([piece(title, 'strong')], LONGEST_LINE);
  const isWholeText =
    text !== undefined && !isVariable && markers.every(({column, isIndex}) => !isIndex && column === 0);
  const isChanged = thing.cells!.some(({location}) => isWritten(style, location));
  if (!isWholeText || isChanged || text === '?' || condition === 'lost') return undefined;
  return cut([piece(style.isBlank ? `"${' '.repeat(Math.max(0, widthOf(text) - 2))}"` : text, 'string')], LONGEST_LINE);
}

export function lineBox({thing, folded}: Branch, text: Line, markers: readonly Marker[], style: Style): Box {
  // An arrow does not touch the text.
  const line = padded(text);
  const width = lineWidth(line);
  const box: Box = {
    width,
    height: 1,
    entry: 0,
    rowOf: () => 0,
    paint(sheet, at) {
      sheet.write(at, line, folded ? undefined : thing.location);
      for (const each of folded ?? [thing])
        sheet.outlines.set(each, {...at, width, height: 1, isFolded: folded !== undefined});
      if (thing.shape !== 'function' || folded) return;
      const exits = [
        {direction: RIGHT, length: 0},
        {direction: DOWN, length: 0},
      ];
      sheet.ports.push({cell: thing.cells![0]!, owner: thing, dot: {x: at.x + width - 1, y: at.y}, exits});
    },
  };
  return withMarkers(box, markers, style);
}

/** A box with its title in the top line, and a row for each field. */
export function recordBox(thing: Thing, markers: readonly Marker[], mostRows: number, style: Style): Box {
  const {title, condition, isVariable, parts, shape} = thing;
  const cells = new Map(thing.cells!.map((cell) => [cell.column, cell]));
  const inUse = [...markers, ...thing.cells!.filter(({location}) => isWritten(style, location))];
  const isAtField = ({column}: Marker): boolean =>
    column !== undefined && shape === 'cells' ? column < parts.length && column >= 0 : column !== undefined;
  const wanted = inUse.flatMap(({column}) => column ?? []);
  const rows = nearest([...cells.keys()], parts.length, wanted, (chosen) => chosen.length <= mostRows).map((column) =>
    cells.get(column),
  );
  const pen = penOf(thing);
  const heading = padded(cut([piece(title, isVariable ? 'name' : 'plain')], LONGEST_TITLE));
  const footing = padded([piece(condition ?? '', pen.tone)]);
  const labelWidth = Math.max(0, ...rows.map((cell) => widthOf(cell?.label ?? '')));
  const contentWidth = Math.max(1, ...rows.map((cell) => (cell ? lineWidth(contentOf(cell, style)) : 1)));
  const inner = Math.max(labelWidth + contentWidth + 4, lineWidth(heading), lineWidth(footing));
  // The variables that point to one field stand before the box, since the fields' own arrows leave after it.
  const markersAt = (cell: Cell | undefined): Marker[] =>
    markers.filter((each) => isAtField(each) && each.column === cell?.column);
  const margin = Math.max(
    0,
    ...rows.map(markersAt).map((names) => (names.length > 0 ? namesWidth(names, style) + 3 : 0)),
  );
  const box: Box = {
    width: margin + inner + 2,
    height: rows.length + 2,
    entry: 0,
    rowOf: (cell) => (rows.includes(cell) ? rows.indexOf(cell) + 1 : undefined),
    paint(sheet, {x: start, y}) {
      const x = start + margin;
      const [right, bottom] = [x + inner + 1, y + rows.length + 1];
      for (const row of [y, bottom]) sheet.canvas.line({x, y: row}, {x: right, y: row}, pen);
      for (const column of [x, right]) sheet.canvas.line({x: column, y}, {x: column, y: bottom}, pen);
      sheet.replace({x: x + 1, y}, heading);
      sheet.replace({x: right - lineWidth(footing), y: bottom}, footing);
      const boxes = new Map(
        rows.flatMap((cell, at) => (cell ? [[cell.column, {x, y: y + 1 + at, width: inner + 2, height: 1}]] : [])),
      );
      for (const [at, cell] of rows.entries()) {
        const dot = {x: x + labelWidth + 4, y: y + 1 + at};
        sheet.write({x: x + 2, y: dot.y}, [piece(cell?.label ?? '…', cell && shape !== 'cells' ? 'name' : 'faint')]);
        if (!cell) continue;
        const width = sheet.write(dot, contentOf(cell, style), cell.location, cell.value);
        if (isWritten(style, cell.location))
          sheet.write({x: hasArrow(cell) ? dot.x - 1 : dot.x + width, y: dot.y}, [style.writtenSign]);
        if (hasArrow(cell))
          sheet.ports.push({cell, owner: thing, dot, exits: [{direction: RIGHT, length: right - dot.x}]});
        const names = markersAt(cell);
        if (names.length === 0) continue;
        sheet.writeNames({x: x - 3 - namesWidth(names, style), y: dot.y}, names);
        sheet.write({x: x - 3, y: dot.y}, [piece(' ▶ ', 'pointer')]);
      }
      const outline = {x, y, width: inner + 2, height: rows.length + 2, entry: y, cells: boxes};
      sheet.outlines.set(thing, outline);
      sheet.canvas.reserve(outline);
    },
  };
  const isInMargin = (marker: Marker): boolean => rows.some((cell) => markersAt(cell).includes(marker));
  return withMarkers(
    box,
    markers.filter((marker) => !isInMargin(marker)),
    style,
  );
}
