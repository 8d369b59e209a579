import {Debugger} from '../../dist/library/index.js';
import {PROGRAM_NAMES, milliseconds, peakMegabytes, percentile, program, row} from './measure.js';

const FAR = 100_000_000;

export const columns = ['Program', 'Step back, median ms', 'Slowest of 1,000', 'Slowest of 50 jumps, ms', 'Peak MB'];
export const items = PROGRAM_NAMES;

export function measure(name) {
  const {source, machine} = program(name);
  const debug = new Debugger(source, {machine});
  debug.goto(FAR);
  const backs = Array.from({length: 1000}, () => milliseconds(() => (debug.back(), debug.explain())));
  // Multiples of the golden ratio scatter the jumps over the whole run.
  const jumps = Array.from({length: 50}, (_, index) =>
    milliseconds(() => debug.goto(Math.floor(((index * 0.618_034) % 1) * FAR))),
  );
  row(name, percentile(backs, 0.5).toFixed(2), Math.max(...backs), Math.max(...jumps), peakMegabytes());
}
