// Counts the passes of the loops that the program has written.
import type {Follower, Pass} from '../../../core/parts.js';
import {endLoops, MOST_SEARCHED, passAfter, passReporter} from '../../shared/loops.js';
import {Op} from '../model/bytecode.js';
import type {Instruction, LoopCode} from '../model/instruction.js';
import {contextsUnder, type Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';

interface CalcLoop {
  readonly code: LoopCode;
  /** The depth of the call that it runs in. */
  readonly depth: number;
  readonly pass: Pass;
}

const isInside = ({address}: Instruction, {head, end}: LoopCode): boolean =>
  head.address <= address && address <= end.address;

export function followLoops(report: (passes: readonly Pass[]) => void, {state}: Processor): Follower {
  /** By the id of their context, innermost last. */
  const open = new Map<number, CalcLoop[]>();
  const reportPasses = passReporter(report);

  function beginPass(loops: CalcLoop[], code: LoopCode, depth: number): void {
    const innermost = loops.at(-1);
    const isUnderWay = innermost?.code === code && innermost.depth === depth;
    const pass = passAfter(isUnderWay ? loops.pop()!.pass : undefined, code.span);
    pass.loop.passes = pass.number;
    loops.push({code, depth, pass});
  }

  /** Reports the loops of the running context, and of those that wait for it. */
  function reportChain(): void {
    const lists: CalcLoop[][] = [];
    let context: Context | undefined = state.context;
    for (; context && lists.length < MOST_SEARCHED; context = context.parent) lists.push(open.get(context.id) ?? []);
    reportPasses(...lists);
  }

  return (isEdit) => {
    if (isEdit) return reportChain;
    const {ip, context} = state;
    const dropped = ip.op === Op.Drop ? contextsUnder(context.iterators.slice(-ip.operand)) : [];
    return () => {
      for (const {id} of dropped) {
        endLoops(open.get(id) ?? [], () => true);
        open.delete(id);
      }
      const {id, memory} = state.context;
      const loops = open.get(id) ?? [];
      const [count, depth] = [loops.length, memory!.callDepth()];
      const begun = state.ip === ip.next && !ip.owner.isBuiltIn ? ip.beginsPassOf : undefined;
      // A loop is left by a return or by a jump.
      endLoops(loops, (loop) => loop.depth > depth || (loop.depth === depth && !isInside(state.ip, loop.code)));
      if (begun) beginPass(open.set(id, loops).get(id)!, begun, depth);
      if (begun || loops.length !== count || state.context !== context) reportChain();
    };
  };
}
