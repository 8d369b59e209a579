// Draws a graph in a given room: as much of it as fits, from what is in use outwards.
import {sum} from '../../core/lists.js';
import type {Variable} from '../../core/state.js';
import {grouped} from '../../core/text/words.js';
import {cut, fit, lineWidth, piece, type Line} from '../text/line.js';
import {drawArrows} from './arrows.js';
import {Canvas} from './canvas.js';
import {Figures, shelved} from './figures.js';
import {Forest} from './forest.js';
import type {Graph} from './graph.js';
import {isWritten, Sheet, type Figure, type Label, type Port, type Style} from './sheet.js';

/** No window has room for more things than this. */
const MOST_DRAWN = 150;
const FEWEST_ROWS = 3;
const SMALL_WIDTH = 18;
const LONGEST_PLAIN = 36;

export interface Diagram {
  readonly sheet: Sheet;
  /** How many things are not drawn, whether or not a mark stands for them. */
  readonly hidden: number;
  /** There may be more than that. */
  readonly isOpenEnded: boolean;
}

function plainLine({name, value, location}: Variable, style: Style): Line {
  const isDangling = value.kind === 'reference' && value.target.kind === 'block';
  const isUnset = value.kind === 'scalar' && value.isUnset;
  if (style.isBlank) return [piece(name, 'name'), piece(' = ____', 'faint')];
  const tone = isDangling ? 'bad' : isWritten(style, location) ? 'good' : isUnset ? 'faint' : 'strong';
  const line = cut([piece(name, 'name'), piece(isDangling ? ' ' : ' = '), piece(value.text, tone)], LONGEST_PLAIN);
  return isWritten(style, location) ? [...line, style.writtenSign] : line;
}

/** The variables that are only values, on at most `mostRows` rows. */
function plainFigure(graph: Graph, style: Style, width: number, mostRows: number): Figure {
  const variables = unmarked(graph, style);
  // Other calls may have variables of the same names.
  const whose = graph.call === undefined ? [] : cut([piece(`in ${graph.call}`, 'faint')], Math.floor(width / 2));
  const placed: {variable?: Variable; line: Line; x: number; y: number}[] = [];
  let [x, y] = [0, 0];
  for (const [index, variable] of variables.entries()) {
    const line = cut(plainLine(variable, style), width);
    const rest = [piece(`… ${variables.length - index} more`, 'faint')];
    const isLastRow = y === mostRows - 1;
    const spare = isLastRow && index < variables.length - 1 ? lineWidth(rest) + 3 : 0;
    const fits = x + lineWidth(line) + spare <= width;
    if (!fits && isLastRow) {
      placed.push({line: rest, x, y});
      break;
    }
    if (!fits) [x, y] = [0, y + 1];
    placed.push({variable, line, x, y});
    x += lineWidth(line) + 3;
  }
  if (variables.length > 0 && x + lineWidth(whose) <= width) placed.push({line: whose, x, y});
  return {
    width,
    height: variables.length > 0 ? y + 1 : 0,
    entry: 0,
    paint: (sheet, at) =>
      placed.forEach(({variable, line, x, y}) =>
        sheet.write({x: at.x + x, y: at.y + y}, line, variable?.location, variable?.value),
      ),
  };
}

/** In a blank diagram, the pointers are listed too, since the arrows are for the reader to draw. */
function unmarked({plain, things}: Graph, {isBlank}: Style): readonly Variable[] {
  const markers = isBlank ? things.flatMap(({markers}) => markers) : [];
  const named = markers.flatMap(({name, location}): Variable[] =>
    location ? [{name, location, value: {kind: 'scalar', text: ''}}] : [],
  );
  const byName = new Map([...plain, ...named].map((variable) => [variable.name, variable]));
  return isBlank ? [...byName.values()].sort((a, b) => a.name.localeCompare(b.name)) : plain;
}

/** A pointer with no arrow gets a letter, and the last row says where it points. */
function nameInWords(sheet: Sheet, ports: readonly Port[]): Line {
  return ports.slice(0, 26).flatMap(({cell, dot, owner}, index) => {
    const letter = piece(String.fromCharCode('a'.charCodeAt(0) + index), 'pointer');
    const {to} = cell.link!;
    const isCut = owner.shape === 'function';
    sheet.canvas.replace(isCut ? {x: dot.x - 1, y: dot.y} : dot, isCut ? piece(`→${letter.text}`, 'pointer') : letter);
    sheet.arrows.push({cell, end: dot, isInWords: true});
    const target =
      cell.value.kind === 'reference' && cell.value.target.kind === 'block'
        ? (cell.value.pointee ?? cell.value.text)
        : to.title;
    return [piece('   '), letter, piece(' → ', 'pointer'), piece(target.replace(/^→ /, '') || (to.text ?? '…'))];
  });
}

function labelInWords({markers, thing}: Label): Line {
  const [names, first] = [markers.map(({name}) => name).join(', '), thing.cells?.[0]];
  const node = first && !first.link ? `${thing.title} (${first.value.text})` : thing.title;
  return [piece('   '), piece(names, 'name'), piece(' → ', 'pointer'), piece(node)];
}

export class Drawer {
  readonly #graph: Graph;
  readonly #forest: Forest;

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#forest = new Forest(graph);
  }

  draw(width: number, height: number, style: Style): Diagram {
    const first = this.#attempt(width, height, height, style);
    // The pointers that are given in words need a row of their own.
    const {sheet, inWords} = first.inWords.length > 0 ? this.#attempt(width, height, height - 1, style) : first;
    if (inWords.length > 0) sheet.replace({x: 0, y: height - 1}, fit(inWords, width));

    const isInView = ({x, y, isFolded}: {x: number; y: number; isFolded?: boolean}): boolean =>
      !isFolded && sheet.canvas.contains({x, y});
    const drawn = [...sheet.outlines.values()].filter(isInView).length;
    const {unvisited, things} = this.#graph;
    const isOpenEnded = things.some(({cells, isOnHeap}) => !cells && !isOnHeap);
    return {sheet, hidden: this.#forest.size - drawn + unvisited, isOpenEnded};
  }

  #figures(style: Style, width: number, height: number, count: number): Figure[] {
    const forest = this.#forest;
    const plain = plainFigure(this.#graph, style, width, forest.size === 0 ? height : Math.ceil(height / 6));
    const mostRows = Math.max(FEWEST_ROWS, Math.min(height - plain.height - 4, count + FEWEST_ROWS * 4));
    const bands = new Figures(forest.families, style, width, mostRows).bands(forest.showing(count));
    // A structure that has a row to itself can grow without moving the others, so large ones share only if they must.
    const apart = shelved(bands, width, (figure) => figure.width <= SMALL_WIDTH);
    const isTooHigh = sum([plain, ...apart].map((figure) => figure.height)) > height;
    return [plain, ...(isTooHigh ? shelved(bands, width, () => true) : apart)].filter((figure) => figure.height > 0);
  }

  /** Draws in the top `rows` of a canvas. */
  #attempt(width: number, height: number, rows: number, style: Style): {sheet: Sheet; inWords: Line} {
    const fits = (figures: readonly Figure[]): boolean =>
      sum(figures.map((each) => each.height)) <= rows && figures.every((each) => each.width <= width);
    let count = Math.min(this.#forest.size, MOST_DRAWN);
    let figures = this.#figures(style, width, rows, count);
    while (count > 1 && !fits(figures))
      figures = this.#figures(style, width, rows, (count = Math.min(count - 1, Math.ceil(count * 0.85))));

    const sheet = new Sheet(new Canvas(width, height), style);
    sheet.canvas.reserve({x: 0, y: rows, width, height: height - rows});
    const gap = Number(sum(figures.map((each) => each.height + 1)) - 1 <= rows);
    figures.reduce((y, figure) => (figure.paint(sheet, {x: 0, y}), y + figure.height + gap), 0);
    const unplaced = sheet.labels.filter((label) => !sheet.writeLabel(label));
    const ports = style.isBlank ? [] : drawArrows(sheet);
    return {sheet, inWords: [...unplaced.flatMap(labelInWords), ...nameInWords(sheet, ports)].slice(1)};
  }
}

/** For the pane's border. */
export function hiddenText({hidden, isOpenEnded}: Diagram): string | undefined {
  if (hidden === 0) return undefined;
  return `${isOpenEnded ? 'at least ' : ''}${grouped(hidden)} not shown`;
}
