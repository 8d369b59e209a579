// Runs a program on every trial, and tells whether its results are those of the original.

import {Input} from '../../../core/io/input.js';
import type {Trial} from '../../../core/simplifier.js';
import {ProgramError, UsageError} from '../../../core/text/errors.js';
import {listed, quoted} from '../../../core/text/words.js';
import {areSameItem, type Code} from '../language/code.js';
import type {Reading} from '../language/reading.js';
import type {Interpreter} from '../runtime/interpreter.js';
import {prepare} from '../runtime/loader.js';
import {saveState} from '../runtime/snapshot.js';

/** A run that has not halted by now, and has no limit of its own, is stopped. */
const MOST_STEPS = 100_000;
/** Setting up a run costs about as much as this many steps. */
const COST_OF_A_RUN = 40;

class Bench {
  readonly #push: Interpreter;
  readonly #restore: () => void;
  readonly #limit: number;
  #output = '';
  expected: readonly unknown[] = [];

  constructor(reading: Reading, {settings, input}: Trial) {
    const output = {write: (text: string) => (this.#output += text)};
    this.#push = prepare(reading, settings, {input: Input.of(input), output}).push;
    this.#restore = saveState(this.#push).restore;
    const limit = Math.min(settings.maxSteps ?? Infinity, this.#push.options.evalPushLimit);
    this.#limit = limit === Infinity ? MOST_STEPS : limit;
  }

  get push(): Interpreter {
    return this.#push;
  }

  /** Gives the output, or the top of a stack, for each result that is named. */
  run(program: Code, results: readonly string[]): unknown[] {
    const push = this.#push;
    this.#restore();
    this.#output = '';
    push.stacks.exec.push(program);
    if (push.options.topLevelPushCode) push.stacks.code.push(program);
    if (push.drain(this.#limit)) push.finish();
    // Push 3.0 puts the program itself on CODE, which is no result of it.
    return results
      .map((name) => (name === 'output' ? this.#output : push.stacks[name]!.peek()))
      .map((item) => (item === program ? undefined : item));
  }
}

export class Trials {
  readonly results: readonly string[];
  /** In steps, so that a search ends at the same point on any computer. */
  work = 0;
  readonly #benches: Bench[];

  constructor(reading: Reading, trials: readonly Trial[], wanted: readonly string[]) {
    this.#benches = trials.map((trial) => new Bench(reading, trial));
    const stacks = Object.keys(this.#benches[0]!.push.stacks);
    const named = wanted.map((name) => name.toLowerCase());
    const unknown = named.find((name) => name !== 'output' && !stacks.includes(name));
    if (unknown !== undefined)
      throw new UsageError(`There is no result ${quoted(unknown)}: choose ${listed(['output', ...stacks], 'or')}.`);
    const prints = (): boolean => this.#benches.some((bench) => bench.run(reading.program, ['output'])[0] !== '');
    this.results = named.length > 0 ? named : prints() ? ['output'] : stacks.filter((name) => name !== 'exec');
    for (const bench of this.#benches) bench.expected = bench.run(reading.program, this.results);
  }

  /** The results that the program gives nothing for, in any trial. */
  get emptyResults(): string[] {
    return this.results.filter((name, at) =>
      this.#benches.every(({expected}) => expected[at] === (name === 'output' ? '' : undefined)),
    );
  }

  accepts(program: Code): boolean {
    const failed = this.#benches.findIndex((bench) => !this.#passes(bench, program));
    // A trial that has caught one wrong program is the likeliest to catch the next.
    if (failed > 0) this.#benches.unshift(...this.#benches.splice(failed, 1));
    return failed < 0;
  }

  #passes(bench: Bench, program: Code): boolean {
    try {
      return bench
        .run(program, this.results)
        .every((item, at) =>
          item === undefined || bench.expected[at] === undefined
            ? item === bench.expected[at]
            : areSameItem(item, bench.expected[at]),
        );
    } catch (error) {
      if (error instanceof ProgramError) return false;
      throw error;
    } finally {
      this.work += bench.push.steps + COST_OF_A_RUN;
    }
  }
}
