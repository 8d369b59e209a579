import {expect, test} from 'vitest';
import {idleMachine} from '../../../source/core/run.js';
import {Source} from '../../../source/core/text/source.js';
import {BreakAndWatch} from '../../../source/debugger/stop-test.js';
import {pushType} from '../../../source/machines/push/machine.js';

function withTyped(program, typed) {
  const machine = idleMachine(pushType, new Source(program));
  machine.typedCode.prepare(typed, false).apply();
  return machine;
}

const integers = (machine) => machine.summarise(10, 100).stacks.integer;

test('one run takes all of the typed code, and none of the program', () => {
  const machine = withTyped('7 8', '0 100 EXEC.DO*COUNT INTEGER.+');
  machine.run(1_000_000);
  expect([machine.typedCode.isRunning(), integers(machine)]).toEqual([false, ['4950']]);
  machine.run(1_000_000);
  expect([machine.outcome, integers(machine)]).toEqual(['halted', ['4950', '7', '8']]);
});

test('typed code that takes an item of the program ends at that step', () => {
  const machine = withTyped('7 8', 'EXEC.POP');
  machine.run(100);
  expect([machine.steps, machine.typedCode.isRunning(), machine.outcome]).toEqual([1, false, 'halted']);
});

test('typed code stops at a breakpoint, and at the count', () => {
  const machine = withTyped('7', '1 2 3 INTEGER.+');
  machine.run(2);
  expect(integers(machine)).toEqual(['1']);
  machine.breakpoints.set(new BreakAndWatch([machine.breakpoints.find('INTEGER.+')]));
  machine.run(100, true);
  expect([machine.typedCode.isRunning(), integers(machine)]).toEqual([true, ['1', '2', '3']]);
});
