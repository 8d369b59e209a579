// What a run did along the way, which its final state does not show. It is recorded a step at a time.
import type {Machine} from '../../core/machine.js';
import type {Follower} from '../../core/parts.js';
import {listed} from '../../core/text/words.js';
import type {Case, CaseSet} from '../cases/case.js';
import type {Findings} from '../cases/comparison.js';
import {CallCounter} from './call-counter.js';
import {breachAmong, RequiredNames, usesInNextStep, usesWritten} from './usage.js';

export class RunRecord {
  /** False if the case asks only about the end of the run, which can then go at full speed. */
  readonly needsEveryStep: boolean;
  /** The first use of a name that the case forbids. The run goes on, as it may yet run what the exercise requires. */
  #breach: string | undefined;
  readonly #case: Case;
  readonly #requiredByExercise: RequiredNames;
  readonly #requiredByCase: RequiredNames;
  readonly #calls = new CallCounter();
  readonly #countsCalls: boolean;
  #followCalls: Follower | undefined;
  #afterStep: (() => void) | undefined;
  /** How many steps were taken before the case's call began. Undefined until it has. */
  #stepsBeforeCall: number | undefined;
  #mostOnStack = 0;

  constructor(set: CaseSet, each: Case) {
    const asks = (...parts: string[]): boolean => each.checks.some(({path}) => parts.includes(path[0]!));
    const namesAny = [set.require, each.require, each.forbid].some((names) => names?.length);
    this.#case = each;
    this.#requiredByExercise = new RequiredNames(set.require);
    this.#requiredByCase = new RequiredNames(each.require ?? []);
    this.#countsCalls = asks('depth', 'recursion', 'recursionOf');
    this.needsEveryStep = this.#countsCalls || namesAny || asks('stepsTaken', 'mostOnStack');
  }

  beforeStep(machine: Machine): void {
    this.#requiredByExercise.beforeStep(machine);
    this.#afterStep?.();
    if (this.#countsCalls) this.#afterStep = (this.#followCalls ??= machine.calls!.follow(this.#calls))();
    if (machine.isBeforeCall) return;
    if (this.#stepsBeforeCall === undefined) {
      this.#stepsBeforeCall = machine.steps;
      this.#calls.mostByCallee.clear();
    }
    this.#measureStack(machine);
    this.#requiredByCase.beforeStep(machine);
    if (!this.#case.forbid) return;
    const uses = this.#case.settings.call === undefined ? usesWritten(machine) : usesInNextStep(machine);
    this.#breach ??= breachAmong(uses, this.#case, machine);
  }

  /** For a run that did not end in an error. */
  afterLastStep(machine: Machine): void {
    this.#requiredByExercise.afterStep();
    this.#requiredByCase.afterStep();
    this.#measureStack(machine);
  }

  #measureStack({stackDepth = 0}: Machine): void {
    this.#mostOnStack = Math.max(this.#mostOnStack, stackDepth);
  }

  /** The names that the exercise requires, and that were run. */
  get used(): string[] {
    return this.#requiredByExercise.used;
  }

  /** Why the case fails its own `forbid`, if it does. */
  get forbiddenUse(): string | undefined {
    return this.#breach && `${this.#breach}, which this case does not allow`;
  }

  /** Why the case fails its own `require`, if it does. */
  get missingUse(): string | undefined {
    const {used} = this.#requiredByCase;
    const unused = this.#case.require?.filter((name) => !used.includes(name)) ?? [];
    return unused.length > 0 ? `never runs ${listed(unused, 'or')}, which this case requires` : undefined;
  }

  counts(machine: Machine): Pick<Findings, 'depth' | 'recursion' | 'recursionOf' | 'stepsTaken' | 'mostOnStack'> {
    const {depth, recursion, mostByCallee} = this.#calls;
    const name = this.#case.checks.find(({path}) => path[0] === 'recursionOf')?.path[1];
    const callee = name === undefined ? undefined : machine.calls!.calleeNamed?.(name);
    return {
      depth,
      recursion,
      recursionOf: callee === undefined ? {} : {[name!]: mostByCallee.get(callee) ?? 0},
      stepsTaken: machine.steps - (this.#stepsBeforeCall ?? 0),
      mostOnStack: this.#mostOnStack,
    };
  }
}
