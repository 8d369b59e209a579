import type {Job} from '../history/job.js';
import type {Suite, Verdict} from './suite.js';

/** Goes through a suite in order, a slice of time at once. Its records only grow. */
export class Checking {
  readonly suite: Suite;
  readonly verdicts: Verdict[] = [];
  /** The indexes of the cases that fail. */
  readonly failing: number[] = [];
  problem: string | undefined;
  #job: Job<Verdict> | undefined;

  constructor(suite: Suite) {
    this.suite = suite;
  }

  get isDone(): boolean {
    return this.verdicts.length === this.suite.count;
  }

  work(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    while (!this.isDone && performance.now() < deadline) {
      const {done, value} = (this.#job ??= this.suite.check(this.verdicts.length)).next();
      if (done) this.#record(value);
    }
  }

  /** The first case after `index` that is known to fail, and can be opened. */
  failingAfter(index: number): number | undefined {
    return this.failing.find((each) => each > index && this.suite.entry(each).givens);
  }

  #record(verdict: Verdict): void {
    this.#job = undefined;
    if (verdict.failure !== undefined) this.failing.push(this.verdicts.length);
    this.verdicts.push(verdict);
    if (this.isDone) this.problem = this.suite.problem();
  }
}
