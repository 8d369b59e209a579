import {expect, test} from 'vitest';
import {explainNextStep, load} from './load.js';

const warningOfNextStep = (machine) => explainNextStep(machine).warning;

test.each([
  ['push 1|call f 1|f: pop|push 0|halt', 3, 'pop pops below FP'],
  ['push 1|call f 1|f: print 1|push 0|halt', 3, 'print pops below FP'],
  ['call f 1|f: push 0|halt', 1, 'has 1 argument, but none was pushed'],
  ['push 1|call f 2|f: push 0|halt', 2, 'has 2 arguments, but only 1 was pushed'],
  ['push 1|push 2|call f 3|f: push 0|halt', 3, 'has 3 arguments, but only 2 were pushed'],
  ['call f 0|f: push 9|store 2|push 0|halt', 3, "It is a frame's return address"],
])('%s is warned of each time that step %i is taken, and not at the next', (program, step, warning) => {
  const machine = load(program);
  machine.run(step - 1);
  const undo = machine.prepareUndo();
  expect(warningOfNextStep(machine)).toContain(warning);
  undo();
  expect(warningOfNextStep(machine)).toContain(warning);
  expect(warningOfNextStep(machine)).toBeUndefined();
});
