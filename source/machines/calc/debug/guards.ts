// In other languages, && and || skip their right side once the left has settled the answer. In calc they do not.
import {lineOf} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import type {Value} from '../model/values.js';
import type {RunningCall} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';

/** An expression ends before any of these. */
const STATEMENT_OPS: ReadonlySet<Op> = new Set([
  Op.Pop, Op.Dup, Op.SetLocal, Op.SetGlobal, Op.Jump, Op.JumpFalse, Op.Ret, Op.Iterator, Op.Next, Op.Yield, Op.Finish,
  Op.Drop, Op.Show, Op.Halt,
]); // prettier-ignore

/**
 * Finds an && or || whose right side holds `at`, and whose left side has already settled the answer.
 * `below` is the height of the stack without the operands of `at`.
 */
function settledOperator(at: Instruction, stack: readonly Value[], below: number): Instruction | undefined {
  if (STATEMENT_OPS.has(at.op)) return undefined;
  // How many values the rest of the expression would have put on the stack, beginning with the result of `at`.
  let made = 1;
  let height = below;
  for (let next = at.next; !STATEMENT_OPS.has(next.op); next = next.next) {
    if (next.op === Op.Lift) continue;
    const isLogical = next.op === Op.And || next.op === Op.Or;
    if (isLogical && made === 1 && stack[height - 1] === (next.op === Op.Or)) return next;
    height -= Math.max(0, next.pops - made);
    made = Math.max(0, made - next.pops) + 1;
  }
  return undefined;
}

/** A hint for a fault in code that its author expected to be skipped. */
export function hintForGuard({state, memory}: Processor, calls: readonly RunningCall[]): string | undefined {
  let operator = settledOperator(state.ip, memory.stack, memory.sp - state.ip.pops);
  for (const {site, stack, record} of calls) operator ??= settledOperator(site, stack, record.fp);
  if (!operator) return undefined;
  const [value, cure] =
    operator.op === Op.And
      ? [false, 'nest the tests: `if #a > 0 { if a[0] == 1 write(1) }`']
      : [true, 'use else if: `if #a == 0 write(1) else if a[0] == 1 write(1)`'];
  return `Both sides of ${operator.name} always run, even when the left is ${value}, as it is on line ${lineOf(operator.span)}. To skip the right side, ${cure}.`;
}
