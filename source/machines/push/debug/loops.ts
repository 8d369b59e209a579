// Counts the passes of loops. A Push loop is only code on EXEC: each pass queues its body, and behind that the rest of
// the loop. A program may move, copy or drop that rest, so a run of a loop goes on only if its own rest is run.
import type {Follower, Pass} from '../../../core/parts.js';
import {endLoops, passAfter, passReporter, type OpenLoop} from '../../shared/loops.js';
import {builderOf} from '../model/code/built-code.js';
import type {Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';
import {brief} from './brief.js';

/** A rest that has been moved further down EXEC than this is given up. If it ever runs, that is a new run. */
const SEARCH_DEPTH = 32;

interface Run extends OpenLoop {
  /** The number of its pass, which a loop that is not in the source has too. */
  readonly number: number;
  /** It is over when EXEC is no deeper than this. */
  floor: number;
  /** The first to run of the items that were queued behind the body, and how many more lie under it. */
  readonly rest: {readonly item: Code; readonly height: number} | undefined;
  /** Its rest has begun to run. */
  isGoingRound: boolean;
}

/** How deep EXEC is without the next item and the arguments that it takes from EXEC. */
export function floorOfNextStep(push: Processor): number {
  const {exec} = push.stacks;
  return exec.length - 1 - takenFrom('exec', push);
}

function takenFrom(stack: string, push: Processor): number {
  return push.boundOf(push.stacks.exec.peek())?.stackUses.find(({name}) => name === stack)?.takes ?? 0;
}

export class RunningLoops {
  readonly #push: Processor;
  /** Innermost last. */
  readonly runs: Run[] = [];

  constructor(push: Processor) {
    this.#push = push;
  }

  /** The number of the innermost loop's pass. */
  get passNumber(): number {
    return this.runs.at(-1)!.number;
  }

  readonly follow = (isEdit = false): (() => void) => {
    const push = this.#push;
    const {exec} = push.stacks;
    if (isEdit) return () => this.endAbove(exec.length - 1);
    const item = exec.peek()!;
    const bound = push.boundOf(item);
    const floor = floorOfNextStep(push);
    const beginPass = bound?.instruction.loop && this.#preparePass(item, floor);
    return () => {
      const innermost = this.runs.at(-1);
      if (innermost?.rest?.item === item) innermost.isGoingRound = true;
      const hasActed = !bound || !push.noOp;
      if (beginPass && hasActed && exec.length > floor) beginPass();
      else this.endAbove(Math.min(hasActed ? floor : Infinity, exec.length - 1));
    };
  };

  /** Ends the runs that lay wholly above a position of EXEC, unless their rest has only been moved. */
  endAbove(position: number): void {
    endLoops(this.runs, (run) => run.floor > position && !this.#findRest(run));
  }

  #findRest(run: Run): boolean {
    if (!run.rest || run.isGoingRound) return false;
    const {items} = this.#push.stacks.exec;
    const at = items.indexOf(run.rest.item, Math.max(0, items.length - SEARCH_DEPTH));
    if (at >= 0) run.floor = Math.max(0, at - run.rest.height);
    return at >= 0;
  }

  /** Call before the step of a loop's instruction. What it returns is to be called if a pass then begins. */
  #preparePass(item: Code, floor: number): () => void {
    const push = this.#push;
    const {exec, code} = push.stacks;
    const {isSetUp} = push.boundOf(item)!.instruction.loop!;
    const body = takenFrom('exec', push) > 0 ? exec.peek(1) : code.peek();
    const describeItem = this.#prepareItem(item);
    return () => {
      const innermost = this.runs.at(-1);
      const isNextPass = innermost?.isGoingRound && innermost.rest!.item.builder === item.builder;
      const earlier = isNextPass ? this.runs.pop() : undefined;
      this.endAbove(floor);
      const {site} = builderOf(item);
      const number = isSetUp ? 0 : (earlier?.number ?? 0) + 1;
      const pass = site && {...passAfter(earlier?.pass, site), number, item: describeItem()};
      if (pass) pass.loop.passes = number;
      const queued = exec.items.slice(floor);
      const height = queued.findLastIndex((each) => each.builder && each !== body);
      const rest = height < 0 ? undefined : {item: queued[height]!, height};
      this.runs.push({number, pass, floor, rest, isGoingRound: false});
    };
  }

  #prepareItem(item: Code): () => string | undefined {
    const push = this.#push;
    const gives = push.boundOf(builderOf(item))?.instruction.loop?.gives;
    if (!gives) return () => undefined;
    const stack = push.stacks[gives.stack]!;
    const depthWithout = stack.length - takenFrom(gives.stack, push);
    // One of Propeller's stacks may be too full to take it.
    return () =>
      stack.length > depthWithout ? `${gives.noun} = ${brief(push, gives.stack, stack.peek())}` : undefined;
  }
}

/** `call` is code that is put on EXEC as soon as the program has ended. */
export function followLoops(
  report: (passes: readonly Pass[]) => void,
  push: Processor,
  call: Code | undefined,
): Follower {
  const loops = new RunningLoops(push);
  const {exec} = push.stacks;
  const reportPasses = passReporter(report);
  return (isEdit) => {
    const afterwards = loops.follow(isEdit);
    return () => {
      afterwards();
      if (exec.length === 1 && exec.peek() === call) loops.endAbove(-1);
      reportPasses(loops.runs);
    };
  };
}
