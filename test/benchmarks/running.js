import {Debugger, run} from '../../dist/library/index.js';
import {PROGRAM_NAMES, bestOf, program, row} from './measure.js';

export const columns = ['Program', 'run(), million steps/s', 'Debugger, million steps/s', 'With a breakpoint not hit'];
export const items = PROGRAM_NAMES;

export function measure(name) {
  const {source, machine} = program(name);
  const maxSteps = machine === 'push' ? 10_000_000 : 50_000_000;
  function debug(place) {
    const session = new Debugger(source, {machine, maxSteps});
    if (place) session.break(place);
    session.run();
  }
  const plain = bestOf(5, () => run(source, {machine, maxSteps}));
  const debugged = bestOf(5, () => debug());
  const watched = bestOf(5, () => debug(name === 'strings.push' ? 'float_sin' : 'never'));
  const rate = (time) => Math.round(maxSteps / time / 1000);
  row(name, rate(plain), rate(debugged), `${(watched / debugged).toFixed(2)} times as long`);
}
