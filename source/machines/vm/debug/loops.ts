// Counts the passes of each loop, apart for each call that runs it.
import type {Follower, Pass} from '../../../core/parts.js';
import type {Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';
import type {LoopCode} from './loop-code.js';

/** No more loops than this are shown at once, and no more are looked through to find them. */
const MOST_SHOWN = 8;
const MOST_SEARCHED = 64;

interface OpenLoop {
  readonly code: LoopCode;
  /** Of the call that it runs in. */
  readonly fp: number;
  pass: Pass;
}

export function followLoops(
  report: (passes: readonly Pass[]) => void,
  registers: Registers,
  listing: Listing,
): Follower {
  /** Innermost last. */
  const open: OpenLoop[] = [];

  function isOver({code, fp}: OpenLoop): boolean {
    return registers.isHalted || fp > registers.fp || (fp === registers.fp && !code.body.has(registers.ip));
  }

  /** Begins a pass if IP is at a loop's head, and returns whether it did. */
  function beginPass(hasReturned: boolean): boolean {
    const {ip, fp, isHalted} = registers;
    const code = isHalted ? undefined : listing.loops.at(ip);
    if (!code) return false;
    const innermost = open.at(-1);
    if (innermost?.code !== code || innermost.fp !== fp) {
      open.push({code, fp, pass: {loop: {span: listing.spanAt(ip)!, passes: 0, hasEnded: false}, number: 1}});
      return true;
    }
    // Only a typed call returns to the head of a loop that is under way.
    if (hasReturned) return false;
    const {loop, number} = innermost.pass;
    loop.passes = number;
    innermost.pass = {loop, number: number + 1};
    return true;
  }

  function passesUnderWay(): Pass[] {
    const innermostFirst = open.slice(-MOST_SEARCHED).reverse();
    return innermostFirst
      .filter((each) => innermostFirst.find(({code}) => code === each.code) === each)
      .slice(0, MOST_SHOWN)
      .map(({pass}) => pass);
  }

  function arrive(hasReturned: boolean): void {
    const count = open.length;
    while (open.length > 0 && isOver(open.at(-1)!)) open.pop()!.pass.loop.hasEnded = true;
    const hasChanged = beginPass(hasReturned) || open.length < count;
    // A time round counts as a pass only once it has got past the loop's test.
    for (let index = open.length - 1; open[index]?.fp === registers.fp; index--) {
      const {code, pass} = open[index]!;
      if (registers.ip >= code.afterTest) pass.loop.passes = pass.number;
    }
    if (hasChanged) report(passesUnderWay());
  }

  arrive(false);
  return (isEdit) => {
    const {ip, fp} = registers;
    return () => {
      if (!isEdit || registers.ip !== ip || registers.fp !== fp || registers.isHalted) arrive(registers.fp < fp);
    };
  };
}
