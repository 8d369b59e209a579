// The Diagram pane. Its cursor goes from value to value, in reading order.
import type {Cause, Location} from '../../../core/location.js';
import type {State} from '../../../core/state.js';
import {firstWhere} from '../../../core/text/search.js';
import type {Glossary, PanePlace} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {DIAGRAM_TITLE} from '../../../debugger/overview/extents.js';
import {Drawer, hiddenText, type Diagram} from '../../diagram/draw.js';
import {graphOf, type Graph} from '../../diagram/graph.js';
import type {Spot} from '../../diagram/sheet.js';
import {spokenDiagram} from '../../diagram/spoken.js';
import {cut, piece, spaces} from '../../text/line.js';
import {moveInList, type Contents, type Drawing, type PaneCursor, type PaneView} from './pane-view.js';
import {WRITTEN} from './signs.js';

/** With this many rows, cells get lines above and below. It goes by the pane and not the step, so that it holds still. */
const BOXED_FROM = 13;
const WIDTH = {needed: 44, wanted: 76};
const USUAL_ROWS = 14;

const GLOSSARY: Glossary = [
  [
    DIAGRAM_TITLE,
    "The running call's variables and the globals, with what they point to. Each thing is drawn once. d gives it the whole window.",
  ],
  [
    '●──▶',
    'A pointer. / is NULL, ? was never set, and ✗ points to a block that was freed or a local of a call that has returned.',
  ],
  ['▲ p, ◀ p', 'p points here, or is an index that this call has used on this array.'],
  ['▲ in use', 'The running call reads its closure variables from this frame.'],
  ['┄┄┄', 'A dashed box is a frame whose call has returned, or a block that is lost: nothing leads to it any more.'],
];

export function graphAt({last, next, ahead, showsFuture}: Moment, state: State): Graph {
  const read = showsFuture ? (next?.reads ?? []) : [];
  return graphOf(state, {written: last?.writes ?? [], read, indexings: ahead?.indexings ?? []});
}

/** The step that freed the block around a location. */
function causeAt({heap = []}: State, {index}: Location): Cause | undefined {
  const after = firstWhere(heap.length, (at) => heap.at(at)!.location.index > index);
  const block = after > 0 ? heap.at(after - 1) : undefined;
  return block && index < block.location.index + (block.size ?? 1) ? block.cause : undefined;
}

function diagramContents(diagramAt: (height: number) => Diagram, share: number, state: State): Contents {
  const spotsAt = (height: number): Spot[] => {
    const {canvas, spots} = diagramAt(height).sheet;
    return spots.filter((spot) => canvas.contains(spot)).sort((a, b) => a.y - b.y || a.x - b.x);
  };
  let drawnHeight = share;

  function draw(height: number, cursor?: PaneCursor): Drawing {
    const [diagram, spots] = [diagramAt((drawnHeight = height)), spotsAt(height)];
    const lines = diagram.sheet.canvas.lines(cursor && spots[cursor.position.row]);
    const isEmpty = spots.length === 0 && diagram.sheet.outlines.size === 0;
    const rows = (
      isEmpty ? [cut([piece('Nothing to draw at this step.', 'faint')], diagram.sheet.canvas.width)] : lines
    ).map((line, y) => ({
      line: [spaces(1), ...line],
      positionAt(column: number) {
        const row = spots.findIndex(({x, y: top, width}) => top === y && column >= x && column <= x + width + 1);
        return row < 0 ? undefined : {section: 0, row};
      },
    }));
    return {rows, hidden: hiddenText(diagram)};
  }

  return {
    draw,
    get start() {
      return spotsAt(drawnHeight).length > 0 ? {section: 0, row: 0} : undefined;
    },
    move: (from, by) => moveInList(spotsAt(drawnHeight).length)(from, by),
    target({row}) {
      const {location, value} = spotsAt(drawnHeight)[row] ?? {};
      const cause = location && causeAt(state, location);
      return {location, cause, whole: value && (value.whole ?? (() => value.text))};
    },
  };
}

/** `isBlank` leaves out the values and the arrows. */
export function diagramView(moment: Moment, state: State, place: PanePlace, isBlank: boolean): PaneView {
  let drawer: Drawer | undefined;
  const diagrams = new Map<string, Diagram>();

  function diagramAt(width: number, height: number, share: number): Diagram {
    const key = `${width} ${height} ${share}`;
    const style = {isBoxed: share >= BOXED_FROM, isBlank, written: moment.last?.writes ?? [], writtenSign: WRITTEN};
    drawer ??= new Drawer(graphAt(moment, state));
    if (!diagrams.has(key)) diagrams.set(key, drawer.draw(Math.max(1, width - 2), Math.max(1, height), style));
    return diagrams.get(key)!;
  }

  return {
    title: DIAGRAM_TITLE,
    place,
    glossary: GLOSSARY,
    width: WIDTH,
    rowsAt: () => USUAL_ROWS,
    contents: (width, share) => diagramContents((height) => diagramAt(width, height, share), share, state),
    spoken: () => spokenDiagram(graphAt(moment, state)),
  };
}
