// What the debugger relies on in any machine. `programs` is a fast-check arbitrary of sources, some of which fault.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Input} from '../../source/core/io/input.js';
import {ProgramError} from '../../source/core/text/errors.js';
import {Source} from '../../source/core/text/source.js';
import {contentsOf, rowsIn} from './panes.js';
import {seeded} from './programs.js';

const MAX_STEPS = 300;

function start(type, text) {
  const input = Input.of('12\n7\n');
  const written = [];
  const machine = type.load(new Source(text), {pickedSeed: 5}, {input, output: {write: (each) => written.push(each)}});
  const state = () => ({
    ...machine.summarise(Infinity, 10_000),
    steps: machine.steps,
    outcome: machine.outcome,
    output: written.join(''),
  });
  /** Returns the fault that stopped it, if one did. */
  function runTo(step, burst = Infinity) {
    try {
      while (!machine.outcome && machine.steps < step) machine.run(Math.min(burst, step - machine.steps));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      return `${error.kind}: ${error.message}`;
    }
  }
  /** The streams are the debugger's to put back, not the machine's. */
  function withStreams(restore) {
    const [restoreInput, {length}] = [input.save(), written];
    return () => void (restore(), restoreInput(), (written.length = length));
  }
  return {machine, state, runTo, withStreams};
}

export function conforms(type, programs) {
  test('a description is not changed by the steps after it, nor by going back', () => {
    let rowsSeen = 0;
    const property = fc.property(programs, fc.nat(60), (text, step) => {
      const {machine, runTo, withStreams} = start(type, text);
      const restart = withStreams(machine.snapshot(Infinity).restore);
      runTo(step);
      const [expected, readLater, readEarlier] = [
        contentsOf(machine.describe()),
        machine.describe(),
        machine.describe(),
      ];
      runTo(MAX_STEPS);
      expect(contentsOf(readLater)).toBe(expected);
      restart();
      runTo(3);
      expect(contentsOf(readEarlier)).toBe(expected);
      rowsSeen += rowsIn(readEarlier).length;
    });
    fc.assert(property, seeded(60));
    expect(rowsSeen).toBeGreaterThan(0);
  });

  test('stepping equals running', () => {
    const property = fc.property(programs, fc.integer({min: 2, max: 40}), (text, burst) => {
      const [stepped, ran] = [start(type, text), start(type, text)];
      for (let step = burst; step < MAX_STEPS; step += burst) {
        expect([ran.runTo(step), ran.state()]).toEqual([stepped.runTo(step, 1), stepped.state()]);
      }
    });
    fc.assert(property, seeded(40));
  });

  test('a restored snapshot replays alike, any number of times', () => {
    const property = fc.property(programs, fc.nat(60), (text, step) => {
      const {machine, state, runTo, withStreams} = start(type, text);
      runTo(step);
      const [before, restore] = [state(), withStreams(machine.snapshot(Infinity).restore)];
      const ending = [runTo(MAX_STEPS), state()];
      for (const burst of [1, Infinity]) {
        restore();
        expect(state()).toEqual(before);
        expect([runTo(MAX_STEPS, burst), state()]).toEqual(ending);
      }
    });
    fc.assert(property, seeded(60));
  });

  test('a fault changes nothing, and happens again', () => {
    let faults = 0;
    const property = fc.property(programs, (text) => {
      const [faulted, stopped] = [start(type, text), start(type, text)];
      const fault = faulted.runTo(MAX_STEPS);
      if (!fault) return;
      faults++;
      stopped.runTo(faulted.machine.steps);
      expect(faulted.state()).toEqual(stopped.state());
      expect(faulted.runTo(MAX_STEPS)).toBe(fault);
    });
    fc.assert(property, seeded(80));
    expect(faults).toBeGreaterThan(0);
  });

  test('every step has a sentence, can be taken back, and is not changed by being looked at', () => {
    const property = fc.property(programs, (text) => {
      const [watched, plain] = [start(type, text), start(type, text)];
      const {machine} = watched;
      while (!machine.outcome && machine.steps < 60) {
        const next = machine.steps + 1;
        contentsOf(machine.describe());
        const undo = watched.withStreams(machine.prepareUndo?.() ?? machine.snapshot(Infinity).restore);
        const observation = machine.observe();
        if (watched.runTo(next)) break;
        expect(observation.finish().explain().sentence.present).toMatch(/^[a-z]+s\b/);
        undo();
        expect(watched.state()).toEqual(plain.state());
        for (const each of [watched, plain]) each.runTo(next);
      }
    });
    fc.assert(property, seeded(15));
  });
}
