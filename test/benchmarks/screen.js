// The built command, with keys written to its input and frames read from its output.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {stripVTControlCharacters} from 'node:util';
import {startOnTerminal} from '../support/terminal.js';
import {percentile, program, row, scratchFolder} from './measure.js';

function shows(child, wanted) {
  return new Promise((resolve) => {
    child.stdout.on('data', function look(frame) {
      if (!stripVTControlCharacters(String(frame)).includes(wanted)) return;
      child.stdout.off('data', look);
      resolve();
    });
  });
}

async function timeUntil(event, action) {
  const start = performance.now();
  action?.();
  await event;
  return performance.now() - start;
}

async function open(path, at = 0, size = '120x40') {
  const child = startOnTerminal([path, '--at', String(at)], {size, node: ['--expose-gc']});
  await shows(child, `paused · step ${at}`);
  return child;
}

/** On calc one press is several steps, so this waits for the top line to be drawn again, whatever its number. */
async function stepTimes(child, count) {
  const times = [];
  while (times.length < count) times.push(await timeUntil(shows(child, 'paused · step'), () => child.stdin.write('s')));
  return times;
}

async function keyToFrame(path, at, size, keys) {
  const child = await open(path, at, size);
  if (keys) await timeUntil(shows(child, '──▶'), () => child.stdin.write(keys));
  const times = await stepTimes(child, 300);
  child.kill();
  return `${percentile(times, 0.5).toFixed(1)} ms (${percentile(times, 0.95).toFixed(1)})`;
}

const atBothSizes = async (path, at, keys) => [
  await keyToFrame(path, at, '120x40', keys),
  await keyToFrame(path, at, '80x24', keys),
];

/** Builds a list, and then walks along it for ever. */
const listOf = (count) =>
  written(
    'list.c',
    `#include <stdlib.h>
struct node {int key; struct node *next;};
int main(void) {
  struct node *head = NULL;
  for (int i = 0; i < ${count}; i++) {
    struct node *n = malloc(sizeof *n);
    *n = (struct node){i, head};
    head = n;
  }
  for (;;)
    for (struct node *p = head; p; p = p->next) p->key++;
}`,
  );

function written(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

async function firstFrame() {
  const [bare, ours] = [[], []];
  for (let round = 0; round < 10; round++) {
    const start = performance.now();
    await once(spawn(process.execPath, ['-e', '']), 'exit');
    bare.push(performance.now() - start);
    const opened = performance.now();
    const child = await open('factorial.vm');
    ours.push(performance.now() - opened);
    child.kill();
    await once(child, 'exit');
  }
  const [best, floor] = [Math.min(...ours), Math.min(...bare)];
  return `${Math.round(best)} ms, ${(best / floor).toFixed(1)} times bare node`;
}

async function heapMegabytes(child) {
  child.send({});
  for (;;) {
    const [{memory}] = await once(child, 'message');
    if (memory) return (memory.heapUsed / 2 ** 20).toFixed(1);
  }
}

async function memoryOverKeys() {
  const child = await open(program('calls.vm').path);
  await stepTimes(child, 1000);
  const before = await heapMegabytes(child);
  await stepTimes(child, 5000);
  return `${before} MB before, ${await heapMegabytes(child)} MB after`;
}

/** Keys come at a keyboard's repeat rate whether or not they have been drawn. */
async function lagOfHeldKey() {
  const child = await open(program('calls.vm').path);
  for (let count = 1; count < 300; count++) {
    child.stdin.write('s');
    await sleep(10);
  }
  return `${Math.round(await timeUntil(shows(child, 'step 300'), () => child.stdin.write('s')))} ms`;
}

async function slowestPause() {
  const times = [];
  for (const name of ['calls.vm', 'closures.calc', 'code.push']) {
    const child = await open(program(name).path);
    for (let round = 0; round < 10; round++) {
      child.stdin.write('r');
      await sleep(200 + 7 * round);
      times.push(await timeUntil(shows(child, 'paused'), () => child.stdin.write('r')));
    }
    child.kill();
  }
  return `${Math.round(Math.max(...times))} ms`;
}

const MEASURES = {
  'First frame': firstFrame,
  'Key to frame, vm': () => atBothSizes(program('calls.vm').path, 1000),
  'Key to frame, calc': () => atBothSizes(program('generators.calc').path, 1000),
  'Key to frame, Push': () => atBothSizes(program('code.push').path, 1000),
  'Key to frame, vm with 50,000 frames': () =>
    atBothSizes(written('deep.vm', '.memory 1000000\nf: push 1\ncall f 1\n'), 100_000),
  'Key to frame, calc with 50,000 frames': () =>
    atBothSizes(written('deep.calc', 'f = (n) -> f(n + 1)\nf(0)\n'), 250_000),
  'Key to frame, vm with 100,000 lines': () => atBothSizes(written('long.vm', 'push 1\npop\n'.repeat(50_000)), 50_000),
  'Key to frame, calc with 100,000 lines': () =>
    atBothSizes(written('long.calc', 'x = 1 + 2\n'.repeat(100_000)), 200_000),
  'Key to frame, Push with 100,000 lines': () =>
    atBothSizes(written('long.push', '1\nINTEGER.POP\n'.repeat(50_000)), 10_000),
  'Key to frame, vm at step 100,000,000': () => atBothSizes(program('calls.vm').path, 100_000_000),
  'Key to frame, C with 10 nodes': () => atBothSizes(listOf(10), 1000),
  'The same, with the diagram large': () => atBothSizes(listOf(10), 1000, 'd'),
  'Key to frame, C with 100,000 nodes': () => atBothSizes(listOf(100_000), 5_000_000),
  'The same, with their diagram large': () => atBothSizes(listOf(100_000), 5_000_000, 'd'),
  'Last frame after a key is held at 100 a second': lagOfHeldKey,
  'Heap over 5,000 steps taken by key': memoryOverKeys,
  'Slowest of 30 pauses of an endless run': slowestPause,
};

export const columns = ['What', 'At 120x40', 'At 80x24'];
export const items = Object.keys(MEASURES);

export async function measure(name) {
  const [large, small = ''] = [await MEASURES[name]()].flat();
  row(name, large, small);
}
