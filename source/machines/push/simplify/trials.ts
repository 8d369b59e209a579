// Runs a program on every trial, and tells whether its results are those of the original.

import {Input} from '../../../core/io/input.js';
import type {Streams} from '../../../core/machine.js';
import type {Settings} from '../../../core/settings.js';
import type {Trial} from '../../../core/simplifier.js';
import {ProgramError, UsageError} from '../../../core/text/errors.js';
import {listed, quoted} from '../../../core/text/words.js';
import type {Reading} from '../language/reading.js';
import {areSameItem, type Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';
import {saveState} from '../runtime/snapshot.js';

/** A run that has not halted by now, and has no limit of its own, is stopped. */
const MOST_STEPS = 100_000;
/** Setting up a run costs about as much as this many steps. */
const COST_OF_A_RUN = 40;

/** Gives a processor that has a program's options and inputs, and has run its setup. */
export type Prepare = (reading: Reading, settings: Settings, streams: Streams) => {readonly push: Processor};

/** One trial, set up once so that many programs can be run on it. */
class PreparedTrial {
  readonly #push: Processor;
  readonly #restore: () => void;
  readonly #limit: number;
  #output = '';
  expected: readonly unknown[] = [];

  constructor(reading: Reading, {settings, input}: Trial, prepare: Prepare) {
    const output = {write: (text: string) => (this.#output += text)};
    this.#push = prepare(reading, settings, {input: Input.of(input), output}).push;
    this.#restore = saveState(this.#push).restore;
    const limit = Math.min(settings.maxSteps ?? Infinity, this.#push.options.evalPushLimit);
    this.#limit = limit === Infinity ? MOST_STEPS : limit;
  }

  get push(): Processor {
    return this.#push;
  }

  /** Gives the output, or the top of a stack, for each result that is named. */
  run(program: Code, results: readonly string[]): unknown[] {
    const push = this.#push;
    this.#restore();
    this.#output = '';
    push.stacks.exec.push(program);
    if (push.options.topLevelPushCode) push.stacks.code.push(program);
    if (push.runUntilEmpty(this.#limit)) push.finish();
    // Push 3.0 puts the program itself on CODE, which is no result of it.
    return results
      .map((name) => (name === 'output' ? this.#output : push.stacks[name]!.peek()))
      .map((item) => (item === program ? undefined : item));
  }
}

export class Trials {
  readonly results: readonly string[];
  /** The work done so far. It is counted in steps and not in time, so that a search ends alike on any computer. */
  work = 0;
  readonly #prepared: PreparedTrial[];

  constructor(reading: Reading, trials: readonly Trial[], wanted: readonly string[], prepare: Prepare) {
    this.#prepared = trials.map((trial) => new PreparedTrial(reading, trial, prepare));
    const stacks = Object.keys(this.#prepared[0]!.push.stacks);
    const named = wanted.map((name) => name.toLowerCase());
    const unknown = named.find((name) => name !== 'output' && !stacks.includes(name));
    if (unknown !== undefined)
      throw new UsageError(`There is no result ${quoted(unknown)}: choose ${listed(['output', ...stacks], 'or')}.`);
    const prints = (): boolean => this.#prepared.some((trial) => trial.run(reading.program, ['output'])[0] !== '');
    this.results = named.length > 0 ? named : prints() ? ['output'] : stacks.filter((name) => name !== 'exec');
    for (const trial of this.#prepared) trial.expected = trial.run(reading.program, this.results);
  }

  /** The results that the program gives nothing for, in any trial. */
  get emptyResults(): string[] {
    return this.results.filter((name, at) =>
      this.#prepared.every(({expected}) => expected[at] === (name === 'output' ? '' : undefined)),
    );
  }

  accepts(program: Code): boolean {
    const failed = this.#prepared.findIndex((trial) => !this.#passes(trial, program));
    // A trial that has caught one wrong program is the likeliest to catch the next.
    if (failed > 0) this.#prepared.unshift(...this.#prepared.splice(failed, 1));
    return failed < 0;
  }

  #passes(trial: PreparedTrial, program: Code): boolean {
    try {
      return trial
        .run(program, this.results)
        .every((item, at) =>
          item === undefined || trial.expected[at] === undefined
            ? item === trial.expected[at]
            : areSameItem(item, trial.expected[at]),
        );
    } catch (error) {
      if (error instanceof ProgramError) return false;
      throw error;
    } finally {
      this.work += trial.push.steps + COST_OF_A_RUN;
    }
  }
}
