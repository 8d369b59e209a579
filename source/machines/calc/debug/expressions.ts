// Finds the expression that each value above a frame's locals came from. The code alone decides that,
// so nothing is run.

import {Op} from '../model/bytecode.js';
import {excerpt} from '../model/format.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import {nil} from '../model/values.js';

/** The values waiting on the stack, top first. */
interface Pending {
  readonly label: string;
  readonly below: Pending | undefined;
}

// prettier-ignore
const PUSHES_NOTHING: readonly Op[] = [
  Op.Pop, Op.SetLocal, Op.SetGlobal, Op.Jump, Op.JumpFalse, Op.Ret, Op.Iterator, Op.Yield, Op.Finish, Op.Drop, Op.Show, Op.Halt,
];
const GOES_ELSEWHERE: readonly Op[] = [Op.Jump, Op.Ret, Op.Finish, Op.Show, Op.Halt];
const BRANCHES: readonly Op[] = [Op.Jump, Op.JumpFalse, Op.Iterator, Op.Next];

function without(pending: Pending | undefined, count: number): Pending | undefined {
  for (let left = count; left > 0; left--) pending = pending?.below;
  return pending;
}

function lifted(pending: Pending | undefined, count: number): Pending {
  const above = Array.from({length: count}, () => {
    const {label} = pending!;
    pending = pending!.below;
    return label;
  });
  return {label: pending!.label, below: above.reduceRight((below, label) => ({label, below}), pending!.below)};
}

function after(instruction: Instruction, before: Pending | undefined): Pending | undefined {
  const {op, span, constant, pops} = instruction;
  if (op === Op.Lift) return lifted(before, pops - 1);
  const below = without(before, pops);
  if (PUSHES_NOTHING.includes(op)) return below;
  if (op === Op.Dup) return {label: before!.label, below};
  if (op === Op.Next) return {label: `from ${excerpt(span)}`, below};
  // Only an `if`, a loop or an empty block compiles to a constant nil.
  if (op === Op.Const && constant === nil) return {label: `value of the ${excerpt(span)}`, below};
  return {label: excerpt(span), below};
}

const known = new WeakMap<FunctionCode, Map<Instruction, Pending | undefined>>();

function pendingIn({body}: FunctionCode): Map<Instruction, Pending | undefined> {
  const before = new Map<Instruction, Pending | undefined>([[body[0]!, undefined]]);
  function arrive(from: Instruction, to: Instruction, pending: Pending | undefined): void {
    const earlier = before.get(to);
    if (!before.has(to)) before.set(to, pending);
    // The branches of an `if` meet here, each with its own value. A jump back to the head of a loop keeps
    // the first label.
    else if (earlier && earlier !== pending && to.address > from.address)
      before.set(to, {...earlier, label: 'value of the if'});
  }
  for (const each of body) {
    if (!before.has(each)) continue;
    const pending = after(each, before.get(each));
    if (BRANCHES.includes(each.op)) arrive(each, each.target, each.op === Op.Next ? before.get(each) : pending);
    if (!GOES_ELSEWHERE.includes(each.op)) arrive(each, each.next, pending);
  }
  return before;
}

/** The expression behind the value `depth` below the top, just before an instruction runs. */
export function expressionAt(instruction: Instruction, depth: number): string | undefined {
  const {owner} = instruction;
  if (!known.has(owner)) known.set(owner, pendingIn(owner));
  return without(known.get(owner)!.get(instruction), depth)?.label;
}
