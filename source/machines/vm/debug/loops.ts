// Counts the passes of each loop, apart for each call that runs it.
import type {Follower, Pass} from '../../../core/parts.js';
import {endLoops, passAfter, passReporter} from '../../shared/loops.js';
import type {Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';
import type {LoopCode} from './loop-code.js';

interface VmLoop {
  readonly code: LoopCode;
  /** The FP of the call that it runs in. */
  readonly fp: number;
  readonly pass: Pass;
}

export function followLoops(
  report: (passes: readonly Pass[]) => void,
  registers: Registers,
  listing: Listing,
): Follower {
  const open: VmLoop[] = [];
  const reportPasses = passReporter(report);

  function isOver({code, fp}: VmLoop): boolean {
    return registers.isHalted || fp > registers.fp || (fp === registers.fp && !code.body.has(registers.ip));
  }

  /** Begins a pass if IP is at a loop's head, and returns whether it did. */
  function beginPass(hasReturned: boolean): boolean {
    const {ip, fp, isHalted} = registers;
    const code = isHalted ? undefined : listing.loops.at(ip);
    const span = code && listing.spanAt(ip);
    if (!span) return false;
    const innermost = open.at(-1);
    const isUnderWay = innermost?.code === code && innermost.fp === fp;
    // Only a typed call returns to the head of a loop that is under way.
    if (isUnderWay && hasReturned) return false;
    const earlier = isUnderWay ? open.pop()!.pass : undefined;
    if (earlier) earlier.loop.passes = earlier.number;
    open.push({code, fp, pass: passAfter(earlier, span)});
    return true;
  }

  function arrive(hasReturned: boolean): void {
    const count = open.length;
    endLoops(open, isOver);
    const hasChanged = beginPass(hasReturned) || open.length < count;
    // A pass is counted only once it has got past the test at the top of the loop.
    for (let index = open.length - 1; open[index]?.fp === registers.fp; index--) {
      const {code, pass} = open[index]!;
      if (registers.ip >= code.afterTest) pass.loop.passes = pass.number;
    }
    if (hasChanged) reportPasses(open);
  }

  arrive(false);
  return (isEdit) => {
    const {ip, fp} = registers;
    return () => {
      if (!isEdit || registers.ip !== ip || registers.fp !== fp || registers.isHalted) arrive(registers.fp < fp);
    };
  };
}
