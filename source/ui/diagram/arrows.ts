// Draws each pointer's arrow, by the cheapest way round whatever else is on the canvas.
import {piece} from '../text/line.js';
import {DIRECTIONS, DOWN, LEFT, opposite, RIGHT, step, UP, type Canvas, type Point, type Rectangle} from './canvas.js';
import {isWritten, type Outline, type Port, type Sheet} from './sheet.js';

const HEADS: Readonly<Record<number, string>> = {[UP]: '▲', [RIGHT]: '▶', [DOWN]: '▼', [LEFT]: '◀'};
/** A row is about twice as high as a column is wide. */
const COSTS = {across: 1, down: 2, turn: 3, crossing: 10};
/** A reader expects an arrow to come in from the left. By the direction in which its head points. */
const HEAD_COSTS: Readonly<Record<number, number>> = {[RIGHT]: 0, [UP]: 8, [DOWN]: 8, [LEFT]: 16};
/** The search for one arrow gives up after this many cells, and the arrow is then given in words. */
const MOST_TRIED = 6000;
/** The way still to go counts for more than its cost, so that a long arrow's search does not flood the canvas. */
const HASTE = 1.2;
const ALL_WAYS = UP | RIGHT | DOWN | LEFT;

interface Trail extends Point {
  readonly direction: number;
  readonly cost: number;
  readonly before?: Trail;
  /** It ends here: at its thing, or by joining an arrow that goes there. */
  readonly end?: 'head' | 'join';
}

const isInside = ({x, y}: Point, area: Rectangle): boolean =>
  x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;

function distance({x, y}: Point, area: Rectangle): number {
  const across = Math.max(0, area.x - x - 1, x - area.x - area.width);
  return across * COSTS.across + Math.max(0, area.y - y - 1, y - area.y - area.height) * COSTS.down;
}

/** Whether a head at a point would touch a target. It keeps off a box's corners, where it would seem to pass by. */
function isHeadOn(point: Point, direction: number, target: Outline): boolean {
  const {x, y} = step(point, direction);
  if (!isInside({x, y}, target)) return false;
  if (direction === UP || direction === DOWN)
    return target.width < 3 || (x > target.x && x < target.x + target.width - 1);
  return (
    target.height < 3 ||
    (direction === RIGHT && y === target.entry) ||
    (y > target.y && y < target.y + target.height - 1)
  );
}

/** What an arrow must end at: one cell of a thing, or all of it. */
function targetOf({cell: {link}}: Port, outline: Outline): Rectangle | undefined {
  const {row, column} = link!;
  if (outline.isFolded || (!row && !column)) return outline;
  return row ? undefined : outline.cells?.get(column!);
}

/** A* search. A trail may cross another at right angles, and may join one that has the same target. */
function findTrail(canvas: Canvas, starts: readonly Trail[], target: Outline): Trail | undefined {
  const byEstimate: Trail[][] = [];
  const cheapest = new Map<number, number>();
  let lowest = 0;

  function add(trail: Trail): void {
    const estimate = trail.cost + (trail.end ? 0 : Math.ceil(HASTE * distance(trail, target)));
    (byEstimate[estimate] ??= []).push(trail);
    lowest = Math.min(lowest, estimate);
  }

  function enter(before: Trail | undefined, {x, y}: Point, direction: number, cost: number): void {
    const key = (y * canvas.width + x) * 16 + direction;
    const trail = {x, y, direction, cost, before, end: undefined};
    const dot = canvas.at(trail);
    if (!canvas.contains(trail) || (dot && !dot.wire) || cost >= (cheapest.get(key) ?? Infinity)) return;
    cheapest.set(key, cost);
    if (!dot) {
      add(trail);
      if (isHeadOn(trail, direction, target)) add({...trail, cost: cost + HEAD_COSTS[direction]!, end: 'head'});
      return;
    }
    // A joint with four arms would read as a crossing.
    const isJoinable = (dot.lines | opposite(direction)) !== ALL_WAYS;
    if (isJoinable && isInside(step(dot.wire!, dot.wire!.direction), target)) add({...trail, end: 'join'});
    else if (dot.lines === ALL_WAYS - direction - opposite(direction)) add({...trail, cost: cost + COSTS.crossing});
  }

  for (const start of starts) enter(undefined, start, start.direction, start.cost);
  while (lowest < byEstimate.length && cheapest.size < MOST_TRIED) {
    const trail = byEstimate[lowest]?.pop();
    if (!trail) lowest++;
    else if (trail.end) return trail;
    else {
      const isCrossing = canvas.at(trail) !== undefined;
      for (const direction of DIRECTIONS) {
        const isTurn = direction !== trail.direction;
        if (direction === opposite(trail.direction) || (isTurn && isCrossing)) continue;
        const cost = (direction === UP || direction === DOWN ? COSTS.down : COSTS.across) + (isTurn ? COSTS.turn : 0);
        enter(trail, step(trail, direction), direction, trail.cost + cost);
      }
    }
  }
  return undefined;
}

const moved = (point: Point, direction: number, count: number): Point =>
  count === 0 ? point : moved(step(point, direction), direction, count - 1);

function drawArrow(sheet: Sheet, port: Port, target: Rectangle): boolean {
  const {canvas, style} = sheet;
  const {dot, exits, cell} = port;
  const starts = exits.map(({direction, length}, rank) => ({
    ...moved(dot, direction, length + 1),
    direction,
    cost: rank,
  }));
  const last = findTrail(canvas, starts, target);
  if (!last) return false;
  const head = last.end === 'join' ? canvas.at(last)!.wire! : {x: last.x, y: last.y, direction: last.direction};
  const pen = {tone: isWritten(style, cell.location) ? 'good' : 'pointer', wire: head} as const;
  let first = last;
  for (; first.before; first = first.before) canvas.line(first.before, first, pen);
  // Its start, inside its own box, is not for other arrows to join or cross.
  canvas.line(dot, step(first, opposite(first.direction)), {tone: pen.tone});
  canvas.join(step(first, opposite(first.direction)), first.direction, {tone: pen.tone});
  canvas.join(first, opposite(first.direction), pen);
  if (last.end === 'head') canvas.replace(last, piece(HEADS[last.direction]!, pen.tone));
  sheet.arrows.push({cell, end: {x: head.x, y: head.y}});
  return true;
}

/** Two neighbours that point to each other share one line, with a head at each end. Returns whether they do. */
function drawBack(sheet: Sheet, {cell, owner, dot, exits}: Port): boolean {
  const exit = exits.find(({direction}) => direction === LEFT);
  const forth = sheet.ports.find(
    (other) =>
      other.owner === cell.link!.to && other.cell.link!.to === owner && other.dot.y === dot.y && other.dot.x < dot.x,
  );
  const end = forth && sheet.arrows.find((arrow) => arrow.cell === forth.cell)?.end;
  const start = forth?.exits[0]?.direction === RIGHT ? moved(forth.dot, RIGHT, forth.exits[0].length + 1) : undefined;
  if (!exit || !start || end?.y !== dot.y || end.x !== dot.x - exit.length - 1) return false;
  for (let x = start.x; x < end.x; x++) if (sheet.canvas.at({x, y: dot.y})?.lines !== (LEFT | RIGHT)) return false;
  const tone = isWritten(sheet.style, cell.location) ? 'good' : 'pointer';
  sheet.canvas.line(dot, step(end, RIGHT), {tone});
  sheet.canvas.join(step(end, RIGHT), LEFT, {tone});
  sheet.canvas.replace(start, piece(HEADS[LEFT]!, tone));
  // No other arrow may join a line that leads both ways.
  for (let x = start.x + 1; x < end.x; x++) sheet.canvas.replace({x, y: dot.y}, piece('─', tone));
  sheet.arrows.push({cell, end: start});
  return true;
}

/** Draws the short arrows first, so that they stay straight. Returns the pointers that it found no way for. */
export function drawArrows(sheet: Sheet): Port[] {
  const routes = sheet.ports.map((port) => {
    const outline = sheet.outlines.get(port.cell.link!.to);
    const target = outline && targetOf(port, outline);
    const isStraightOn = target !== undefined && target.x > port.dot.x && (outline!.entry ?? target.y) === port.dot.y;
    return {port, target, isStraightOn, length: target ? distance(port.dot, target) : 0};
  });
  routes.sort((a, b) => a.length - b.length);
  const isDrawn = ({port, target}: (typeof routes)[number]): boolean =>
    target !== undefined && drawArrow(sheet, port, target);
  return routes
    .filter((route) => !(route.isStraightOn && isDrawn(route)))
    .filter(({port}) => !drawBack(sheet, port))
    .filter((route) => !isDrawn(route))
    .map(({port}) => port);
}
