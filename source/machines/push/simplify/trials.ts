// Runs a program on every trial, and tells whether its results are those of the original.

import type {Trial} from '../../../core/evolution.js';
import {Input} from '../../../core/io/input.js';
import type {Streams} from '../../../core/machine.js';
import type {Settings} from '../../../core/settings.js';
import {ProgramError, UsageError} from '../../../core/text/errors.js';
import {listed, plural, quoted} from '../../../core/text/words.js';
import type {Reading} from '../language/reading.js';
import {areSameItem, type Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';
import {saveState} from '../runtime/snapshot.js';

/** A run that has not halted by now is stopped: the first if it has no limit of its own, and the second if it has. */
const MOST_STEPS = 100_000;
const MOST_STEPS_UNDER_LIMIT = 10_000_000;
/** A smaller program may always take this many steps, and otherwise ten times as many as the original. */
const SHORT_RUN = 10_000;
/** The search ends when the runs that never halted have together gone this far beyond a short run. */
const MOST_STEPS_LOST = 20_000_000;
/** Setting up a run costs about as much as this many steps. */
const COST_OF_A_RUN = 40;

/** Gives a processor that has a program's options and inputs, and has run its setup. */
export type Prepare = (
  reading: Reading,
  settings: Settings,
  streams: Streams,
) => {readonly push: Processor; readonly setupMetLimit: boolean};

/** One trial, set up once so that many programs can be run on it. */
class PreparedTrial {
  readonly #push: Processor;
  readonly #restore: () => void;
  /** The program's own step limit, or the one that the user gave. */
  readonly limit: number;
  readonly setupMetLimit: boolean;
  /** How many steps a run is given. */
  allowance: number;
  #output = '';
  expected: readonly unknown[] = [];

  constructor(reading: Reading, {settings, input}: Trial, prepare: Prepare) {
    const output = {write: (text: string) => (this.#output += text)};
    const {push, setupMetLimit} = prepare(reading, settings, {input: Input.of(input), output});
    this.#push = push;
    this.#restore = saveState(push).restore;
    this.setupMetLimit = setupMetLimit;
    this.limit = Math.min(settings.maxSteps ?? Infinity, push.options.evalPushLimit);
    this.allowance = this.limit === Infinity ? MOST_STEPS : Math.min(this.limit, MOST_STEPS_UNDER_LIMIT);
  }

  /** Whether the latest run was stopped, and not because it had halted. */
  get wasStopped(): boolean {
    return this.#push.stacks.exec.length > 0;
  }

  /** Whether the latest run was stopped before its limit, so that what it left is not its result. */
  get isUnfinished(): boolean {
    return this.wasStopped && this.allowance < this.limit;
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
    if (push.runUntilEmpty(this.allowance)) push.finish();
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
  /** Why the original has no results to keep, if it has none. */
  readonly whyNoResults: string | undefined;
  #stepsLost = 0;
  readonly #prepared: PreparedTrial[];

  constructor(reading: Reading, trials: readonly Trial[], wanted: readonly string[], prepare: Prepare) {
    this.#prepared = trials.map((trial) => new PreparedTrial(reading, trial, prepare));
    const stacks = Object.keys(this.#prepared[0]!.push.stacks);
    const named = wanted.map((name) => name.toLowerCase());
    const unknown = named.find((name) => name !== 'output' && !stacks.includes(name));
    if (unknown !== undefined)
      throw new UsageError(`There is no result ${quoted(unknown)}: choose ${listed(['output', ...stacks], 'or')}.`);
    const printsIn = (trial: PreparedTrial): boolean => trial.run(reading.program, ['output'])[0] !== '';
    if (named.length > 0) this.results = named;
    else this.results = this.#prepared.some(printsIn) ? ['output'] : stacks.filter((name) => name !== 'exec');
    this.whyNoResults = this.#runOriginal(reading.program);
  }

  #runOriginal(program: Code): string | undefined {
    for (const trial of this.#prepared) {
      if (trial.setupMetLimit)
        return 'The setup meets the step limit, so the program never starts, and is left as it is.';
      trial.expected = trial.run(program, this.results);
      if (trial.isUnfinished) {
        const cure = trial.limit === Infinity ? ' To keep what it has after N steps, give --max-steps N.' : '';
        return `The program is still running after ${plural(trial.allowance, 'step')}, so it is left as it is.${cure}`;
      }
      trial.allowance = Math.min(trial.allowance, Math.max(SHORT_RUN, 10 * trial.push.steps));
    }
    return undefined;
  }

  /** Too much has gone on programs that do not halt, and no more are tried. */
  get hasGivenUp(): boolean {
    return this.#stepsLost > MOST_STEPS_LOST;
  }

  /** The step limit of each trial in which a program meets it. */
  limitsMetBy(program: Code): number[] {
    return this.#prepared.flatMap((trial) => {
      trial.run(program, []);
      return trial.wasStopped ? [trial.limit] : [];
    });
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
      const results = trial.run(program, this.results);
      const isExpected = (item: unknown, at: number): boolean =>
        item === undefined || trial.expected[at] === undefined
          ? item === trial.expected[at]
          : areSameItem(item, trial.expected[at]);
      return !trial.isUnfinished && results.every(isExpected);
    } catch (error) {
      if (error instanceof ProgramError) return false;
      throw error;
    } finally {
      this.work += trial.push.steps + COST_OF_A_RUN;
      if (trial.wasStopped) this.#stepsLost += Math.max(0, trial.push.steps - SHORT_RUN);
    }
  }
}
