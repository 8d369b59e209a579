// Holds a run to the names that an exercise, or one of its cases, forbids and requires.
import type {Machine} from '../../core/machine.js';
import {areCounterparts, type Use} from '../../core/parts.js';
import type {Observation} from '../../core/step.js';
import {lineOf} from '../../core/text/source.js';
import type {CaseSet} from '../cases/case.js';

/** Before the first step, all that the program is written with. After that, only what its text does not show. */
export function usesWritten({vocabulary, steps}: Machine): Use[] {
  const hidden = vocabulary!.hiddenUse?.();
  return [...(steps === 0 ? vocabulary!.uses() : []), ...(hidden ? [hidden] : [])];
}

/** What no step runs is put down to the first. */
function declarations({vocabulary, steps}: Machine): Use[] {
  return steps === 0 ? [...vocabulary!.uses()].filter(({isDeclaration}) => isDeclaration) : [];
}

/** What the next step runs. A step with no source, such as one that a Push loop built, is the machine's own doing. */
export function usesInNextStep(machine: Machine): Use[] {
  const {vocabulary, span} = machine;
  const hidden = vocabulary!.hiddenUse?.();
  if (hidden) return [hidden];
  const named = span ? vocabulary!.namesInNextStep().map((name) => ({name, span})) : [];
  return [...declarations(machine), ...named];
}

/** The first of the uses that is not allowed, as "uses mul on line 3". */
export function breachAmong(
  uses: readonly Use[],
  {forbid = [], allow}: Pick<CaseSet, 'forbid' | 'allow'>,
  {vocabulary}: Machine,
): string | undefined {
  const isIn = (names: readonly string[], use: Use): boolean =>
    names.some((name) => areCounterparts(vocabulary!, name, use.name));
  const use = uses.find((each) => (allow ? !each.isOperator && !isIn(allow, each) : isIn(forbid, each)));
  return use && `uses ${use.name}${use.span ? ` on line ${lineOf(use.span)}` : ''}`;
}

/** Watches a run, a step at a time, for the names that are required. */
export class RequiredNames {
  readonly #names: readonly string[];
  readonly #used = new Set<string>();
  /** The step under way, if it runs some of the names for the first time. */
  #step: {readonly names: readonly string[]; readonly observation: Observation} | undefined;

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  /** A step that ends in an error still counts. Only one that is seen to do nothing does not. */
  get used(): string[] {
    return [...this.#used, ...(this.#step?.names ?? [])];
  }

  beforeStep(machine: Machine): void {
    this.afterStep();
    const unused = this.#names.filter((name) => !this.#used.has(name));
    if (unused.length === 0) return;
    const vocabulary = machine.vocabulary!;
    const next = [...declarations(machine).map(({name}) => name), ...vocabulary.namesInNextStep()];
    const names = unused.filter((name) => next.some((each) => areCounterparts(vocabulary, name, each)));
    if (names.length > 0) this.#step = {names, observation: machine.observe()};
  }

  afterStep(): void {
    if (this.#step && !this.#step.observation.finish().noOp) for (const name of this.#step.names) this.#used.add(name);
    this.#step = undefined;
  }
}
