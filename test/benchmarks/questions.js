// Questions about the past, for a value that is written once, at the start.
import {Debugger} from '../../dist/library/index.js';
import {bestOf, milliseconds, program, row} from './measure.js';

const STEPS = 20_000_000;

const CASES = {
  'mem[200]': ['calls.vm', (source) => `push 7\nstore 200\n${source}`],
  rare: ['generators.calc', (source) => `rare = 7\n${source}`],
  'float.top': ['loop.push', (source) => `0.5\n${source}`],
};

export const columns = ['Value', 'Program', 'Plain run, ms', 'With a watch', 'Enter on it'];
export const items = Object.keys(CASES);

export function measure(value) {
  const [name, withValue] = CASES[value];
  const {source, machine} = program(name);
  function start(isWatched) {
    const debug = new Debugger(withValue(source), {machine, maxSteps: STEPS});
    debug.goto(10);
    if (isWatched) debug.watch(value);
    return debug;
  }
  const [plain, watched] = [false, true].map((isWatched) => bestOf(3, () => start(isWatched).run()));
  const origins = Array.from({length: 3}, () => {
    const debug = start(false);
    debug.run();
    return milliseconds(() => debug.origin(value));
  });
  const ratio = (time) => `${(time / plain).toFixed(1)} times as long`;
  row(value, name, plain, ratio(watched), ratio(Math.min(...origins)));
}
