// Watches, and questions about the past, for a value that is written once, at the start.
import {Debugger} from '../../dist/library/index.js';
import {program, row} from './measure.js';

/** A watch must cost the same for each step, however long the run. */
const [SHORT, STEPS] = [2_000_000, 20_000_000];

const VM = ['calls.vm', (source) => `push 7\nstore 200\n${source}`];
const CALC = ['generators.calc', (source) => `rare = 7\n${source}`];
const PUSH = ['loop.push', (source) => `0.5\n${source}`];
/** The whole program runs under one call, whose local is watched. */
const IN_A_CALL = ['generators.calc', (source) => source.replace(/^while true.*/m, 'main = (kept) -> $&\nmain(7)')];

const VALUES = {'mem[200]': VM, rare: CALC, 'float.top': PUSH};
/** None of these ever changes. From `sp < 0` on, they read something that changes all the time. */
const EXPRESSIONS = {
  kept: IN_A_CALL,
  output: CALC,
  'mem[mem[200] + 193] > mem[201]': VM,
  'rare * 2 + 1': CALC,
  'float.top > 1 && float.depth < 4': PUSH,
  'sp < 0': VM,
  'top < 0': VM,
  'arg[0] > 99': VM,
  'count < 0': CALC,
  'sp > 999': CALC,
  'integer.depth > 9': PUSH,
  'exec.depth > 99': PUSH,
};
const CASES = {...VALUES, ...EXPRESSIONS};

export const columns = ['Value', 'Program', 'Plain run, ms', 'With a watch', 'A tenth as long a run', 'Enter on it'];
export const items = Object.keys(CASES);

/** CPU time, because a ratio of two clock times says little on a busy machine. */
function milliseconds(work) {
  const start = process.cpuUsage();
  work();
  return process.cpuUsage(start).user / 1000;
}

const bestOf = (count, work) => Math.min(...Array.from({length: count}, () => milliseconds(work)));

function runToLimit(debug) {
  const {status, message} = debug.run();
  if (status !== 'limit') throw new Error(`The run stopped early: ${message ?? status}`);
}

export function measure(value) {
  const [name, withValue] = CASES[value];
  const {source, machine} = program(name);
  function start(isWatched, maxSteps = STEPS) {
    const debug = new Debugger(withValue(source), {machine, maxSteps});
    debug.goto(20);
    if (isWatched) debug.watch(value);
    return debug;
  }
  const times = (steps) => [false, true].map((isWatched) => bestOf(3, () => runToLimit(start(isWatched, steps))));
  const [[plain, watched], [shortPlain, shortWatched]] = [times(STEPS), times(SHORT)];
  const ratio = (time, base = plain) => `${(time / base).toFixed(1)} times as long`;
  function findOrigin() {
    const debug = start(false);
    debug.run();
    return milliseconds(() => debug.origin(value));
  }
  const hasOrigin = Object.hasOwn(VALUES, value);
  const origin = hasOrigin ? ratio(Math.min(...Array.from({length: 3}, findOrigin))) : '';
  row(value, name, plain, ratio(watched), ratio(shortWatched, shortPlain), origin);
}
