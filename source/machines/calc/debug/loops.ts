// Counts the passes of the loops that the program has written.
import type {Follower, Pass} from '../../../core/parts.js';
import {Op} from '../model/bytecode.js';
import type {Instruction, LoopCode} from '../model/instruction.js';
import {contextsUnder, type Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';

/** No more loops than this are shown at once, and no more contexts and loops are looked through to find them. */
const MOST_SHOWN = 8;
const MOST_SEARCHED = 64;

interface OpenLoop {
  readonly code: LoopCode;
  /** Of the call that it runs in. */
  readonly depth: number;
  pass: Pass;
}

const isInside = ({address}: Instruction, {head, end}: LoopCode): boolean =>
  head.address <= address && address <= end.address;

export function followLoops(report: (passes: readonly Pass[]) => void, {state}: Processor): Follower {
  /** By the id of their context, innermost last. */
  const open = new Map<number, OpenLoop[]>();
  let reported: readonly Pass[] = [];

  function beginPass(loops: OpenLoop[], code: LoopCode, depth: number): void {
    const innermost = loops.at(-1);
    if (innermost?.code === code && innermost.depth === depth) {
      const {loop} = innermost.pass;
      innermost.pass = {loop, number: ++loop.passes};
    } else loops.push({code, depth, pass: {loop: {span: code.span, passes: 1, hasEnded: false}, number: 1}});
  }

  /** Ends the loops that the running context has left, by a jump or by a return. */
  function endLoops(loops: OpenLoop[], depth: number): void {
    const isOver = (loop: OpenLoop): boolean =>
      loop.depth > depth || (loop.depth === depth && !isInside(state.ip, loop.code));
    while (loops.length > 0 && isOver(loops.at(-1)!)) loops.pop()!.pass.loop.hasEnded = true;
  }

  function passesUnderWay(): Pass[] {
    const passes: Pass[] = [];
    let context: Context | undefined = state.context;
    for (let count = 0; context && count < MOST_SEARCHED; context = context.parent, count++) {
      for (const {pass} of open.get(context.id)?.slice(-MOST_SEARCHED).reverse() ?? [])
        if (!passes.some(({loop}) => loop.span === pass.loop.span)) passes.push(pass);
    }
    return passes.slice(0, MOST_SHOWN);
  }

  return (isEdit) => {
    if (isEdit) return () => report((reported = passesUnderWay()));
    const {ip, context} = state;
    const dropped = ip.op === Op.Drop ? contextsUnder(context.iterators.slice(-ip.operand)) : [];
    return () => {
      for (const {id} of dropped) {
        for (const {pass} of open.get(id) ?? []) pass.loop.hasEnded = true;
        open.delete(id);
      }
      const {id, memory} = state.context;
      const loops = open.get(id) ?? [];
      const count = loops.length;
      const begun = state.ip === ip.next && !ip.owner.isBuiltIn ? ip.beginsPassOf : undefined;
      endLoops(loops, memory!.callDepth());
      if (begun) beginPass(open.set(id, loops).get(id)!, begun, memory!.callDepth());
      if (!begun && loops.length === count && state.context === context) return;
      const passes = passesUnderWay();
      if (passes.length !== reported.length || passes.some((pass, at) => pass !== reported[at]))
        report((reported = passes));
    };
  };
}
