// The diagram must be true of any heap, in any room.
import {readdirSync, readFileSync} from 'node:fs';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {idleMachine} from '../../source/core/run.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {DIRECTIONS, opposite, step} from '../../source/ui/diagram/canvas.js';
import {Drawer} from '../../source/ui/diagram/draw.js';
import {graphOf} from '../../source/ui/diagram/graph.js';
import {spokenDiagram} from '../../source/ui/diagram/spoken.js';
import {piece} from '../../source/ui/text/line.js';
import {load, runTo} from '../machines/vm/load.js';
import {seeded} from '../support/programs.js';

const STRUCTS = {list: ['next'], pair: ['left', 'right'], triple: ['left', 'right', 'up'], holder: ['first', 'second']};

/** Node n has the key 100 + n. A link is another node's number, or null. Most lead to a later node, as in a real structure. */
const heaps = fc.integer({min: 1, max: 24}).chain((count) =>
  fc.record({
    kinds: fc.tuple(
      fc.constantFrom('list', 'pair', 'triple'),
      fc.array(fc.nat(9), {minLength: count, maxLength: count}),
    ),
    links: fc.array(
      fc.array(fc.oneof(fc.constant(null), fc.constant('on'), fc.constant('on'), fc.nat(count - 1)), {
        minLength: 3,
        maxLength: 3,
      }),
      {minLength: count, maxLength: count},
    ),
    variables: fc.array(fc.nat(count - 1), {minLength: 1, maxLength: 4}),
    freed: fc.uniqueArray(fc.nat(count - 1), {maxLength: 2}),
  }),
);
const rooms = fc.record({
  width: fc.integer({min: 30, max: 130}),
  height: fc.integer({min: 8, max: 40}),
  isBoxed: fc.boolean(),
});

/** The nodes' addresses are locals while the heap is built, and are dropped before it is drawn. */
function programOf({kinds: [usual, odd], links, variables, freed}) {
  const kindOf = (node) => (odd[node] === 0 ? 'holder' : usual);
  let next = 1;
  const targetOf = (link) => (link === 'on' ? (next < links.length ? next++ : null) : link);
  const pointer = (node) => (node === null ? 'push 0' : `loadlocal ${node}`);
  return [
    ...Object.entries(STRUCTS).map(
      ([name, fields]) => `.struct ${name} key, ${fields.map((field) => `${field}: *${usual}`)}`,
    ),
    '.data|.null: .space 1',
    ...variables.map((_, at) => `v${at}: .word 0|.type v${at} *${usual}`),
    '.text',
    ...links.map((_, node) => `push ${kindOf(node)}.size|.allocates ${kindOf(node)}|alloc`),
    ...links.map((own, node) => {
      const fields = STRUCTS[kindOf(node)].map((_, field) => pointer(targetOf(own[field])));
      return `push ${100 + node}|${fields.join('|')}|loadlocal ${node}|storen ${fields.length + 1}`;
    }),
    ...variables.map((node, at) => `${pointer(at === 0 ? 0 : node)}|store v${at}`),
    ...freed.map((node) => `loadlocal ${node}|free`),
    ...links.map(() => 'pop'),
    'halt',
  ].join('|');
}

function drawn(text, {width, height, isBoxed}) {
  const graph = graphOf(runTo(load(text), 1e7).describe().state, {written: [], read: [], indexings: []});
  const diagram = new Drawer(graph).draw(width, height, {
    isBoxed,
    isBlank: false,
    written: [],
    writtenSign: piece('*'),
  });
  const rows = diagram.sheet.canvas.lines().map((line) => line.map((each) => each.text).join(''));
  return {...diagram, graph, picture: rows.join('\n')};
}

/** Checks a diagram, which a failure then shows. `check` returns how many things it looked at. */
function holds(check) {
  let seen = 0;
  const property = fc.property(heaps, rooms, (heap, room) => {
    const diagram = drawn(programOf(heap), room);
    try {
      seen += check(diagram, heap);
    } catch (error) {
      throw new Error(`${error.message}\n${diagram.picture}`, {cause: error});
    }
  });
  fc.assert(property, seeded(120));
  expect(seen).toBeGreaterThan(100);
}

const touches = ({x, y}, box) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;

test('each node is drawn at most once', () => {
  holds(({picture}) => {
    const keys = picture.match(/(?<!→ |\()\b1[012]\d\b/g) ?? [];
    expect(keys).toEqual([...new Set(keys)]);
    return keys.length;
  });
});

test('nothing overlaps', () => {
  holds(({sheet}) => {
    const boxes = [...new Set([...sheet.outlines.values()].map((each) => JSON.stringify(each)))].map((each) =>
      JSON.parse(each),
    );
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b)))).toEqual([]);
    expect(sheet.canvas.overlaps).toBe(0);
    return boxes.length;
  });
});

/** The heads that a reader comes to by following the line from a dot, going straight on at a crossing. */
function headsFrom(canvas, dot) {
  const heads = [];
  const seen = new Set();
  const trails = DIRECTIONS.filter((way) => canvas.at(step(dot, way))?.lines & opposite(way)).map((way) => [
    step(dot, way),
    way,
  ]);
  for (const way of DIRECTIONS) if (/[▲▶▼◀]/.test(canvas.at(step(dot, way))?.text ?? '')) heads.push(step(dot, way));
  for (const [point, way] of trails) {
    const {text = '', lines = 0, wire} = canvas.at(point) ?? {};
    if (seen.size === seen.add(`${point.x} ${point.y} ${way}`).size) continue;
    if (/[▲▶▼◀]/.test(text)) heads.push(point);
    const ways = lines === 15 || wire === undefined ? [way] : DIRECTIONS.filter((each) => each !== opposite(way));
    // Two neighbours that point to each other share a line, so it goes on through the other's head.
    for (const each of ways) if (lines & each || /[◀─▶]/.test(text)) trails.push([step(point, each), each]);
  }
  return heads;
}

test('each arrow ends where its pointer points', () => {
  const POINTING = {'▲': 1, '▶': 2, '▼': 4, '◀': 8};
  holds(({sheet: {canvas, arrows, ports, outlines}}) => {
    const inView = ports.filter(({dot}) => canvas.contains(dot));
    expect(inView.filter((port) => !arrows.some(({cell}) => cell === port.cell))).toEqual([]);
    const lines = arrows.filter(({isInWords, end}) => !isInWords && canvas.contains(end));
    for (const {cell, end} of lines) {
      const target = outlines.get(cell.link.to);
      const port = ports.find((each) => each.cell === cell);
      expect(cell.link.to.location.index).toBe(cell.value.integer);
      // A tree's branch has no head, and ends just above its node.
      expect(touches(step(end, port ? POINTING[canvas.at(end).text] : 4), target)).toBe(true);
      if (port) expect(headsFrom(canvas, port.dot)).toContainEqual(end);
    }
    return lines.length;
  });
});

test('what is hidden is counted', () => {
  holds(({picture, hidden, graph}, {links, freed}) => {
    const shown = (picture.match(/(?<!→ |\()\b1[012]\d\b|✗ \w+#\d+ freed/g) ?? []).length;
    const dangling = graph.things.filter(({condition}) => condition === 'freed').length;
    expect(shown + hidden).toBe(links.length - freed.length + dangling);
    return hidden;
  });
});

test('a long list is drawn where it is in use, at the same cost as a short one', () => {
  const build =
    'push 20000|l: push node.size|.allocates node|alloc|store p|dup|load head|load p|storen 2|load p|store head|push 1|sub|dup|jnz l';
  const text = `.struct node key, next: *node|.data|head: .word 0|p: .word 0|.type head *node|.type p *node|.text|${build}|halt`;
  const {picture, hidden, graph} = drawn(text, {width: 76, height: 5, isBoxed: false});
  const shown = picture.match(/│ +\d+ │/g).length;
  expect(picture).toMatch(/head ──▶│ 1 │ ●─┼──▶│ 2 │.*… more/s);
  expect([shown + hidden, graph.things.length < 400]).toEqual([20_000, true]);
});

test('every example can be drawn and told as it runs, with nothing written over', () => {
  const paths = ['calc', 'c', 'vm'].flatMap((name) =>
    readdirSync(`programs/${name}`).map((file) => `programs/${name}/${file}`),
  );
  const faults = [];
  let things = 0;
  for (const path of paths) {
    const machine = idleMachine(machines.forFile(path), new Source(readFileSync(path, 'utf8')));
    for (let count = 0; count < 25 && !machine.outcome; count++) {
      let written;
      try {
        machine.run(count * count);
        const observation = machine.observe();
        machine.run(1);
        written = observation.finish().writes;
      } catch {
        break;
      }
      const graph = graphOf(machine.describe().state, {written, read: [], indexings: []});
      const style = {isBoxed: count % 2 === 0, isBlank: count % 5 === 0, written, writtenSign: piece('*')};
      const {canvas} = new Drawer(graph).draw(30 + 4 * count, 6 + count, style).sheet;
      const picture = canvas
        .lines()
        .map((line) => line.map(({text}) => text).join(''))
        .join('\n');
      if (canvas.overlaps > 0 || /undefined/.test(picture + spokenDiagram(graph))) faults.push(`${path}\n${picture}`);
      things += graph.things.length;
    }
  }
  expect(faults).toEqual([]);
  expect(things).toBeGreaterThan(100);
});

test('a screen reader gets it in sentences, and an exam gets it without values or arrows', () => {
  const text = programOf({kinds: ['list', [1, 1]], links: [[1], [null]], variables: [0], freed: []});
  const {graph} = drawn(text, {width: 40, height: 8});
  expect(spokenDiagram(graph)).toEqual([
    'In list#1, key is 100 and next points to list#2.',
    'v0 points to list#1.',
    'In list#2, key is 101 and next is NULL.',
  ]);
  const {canvas} = new Drawer(graph).draw(40, 8, {
    isBoxed: true,
    isBlank: true,
    written: [],
    writtenSign: piece('*'),
  }).sheet;
  const blank = canvas
    .lines()
    .flat()
    .map((each) => each.text)
    .join('');
  expect([/v0.*#1.*#2/.test(blank), /10|[●▶/]/.test(blank)]).toEqual([true, false]);
});
