import {expect, test} from 'vitest';
import {idleMachine} from '../../../source/core/run.js';
import {Source} from '../../../source/core/text/source.js';
import {calcType} from '../../../source/machines/calc/machine.js';

// The typed code is four steps long: const, const, add and show.
test.each(
  [0, 1, 2, 3].flatMap((taken) => [
    [taken, false],
    [taken, true],
  ]),
)('a run that begins %i steps into typed code ends with it (heeding breakpoints: %s)', (taken, heedBreakpoints) => {
  const machine = idleMachine(calcType, new Source('while true x = 1'));
  machine.typedCode.prepare('1 + 2', false).apply();
  for (let step = 0; step < taken; step++) machine.run(1);
  machine.run(1000, heedBreakpoints);
  expect([machine.steps, machine.typedCode.isRunning()]).toEqual([4, false]);
});
