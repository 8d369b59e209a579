// Chooses the instructions whose runs are counted as runs of their lines.
import {lineOf} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';

const counted = new WeakMap<FunctionCode, ReadonlySet<Instruction>>();

/** A jump or a return may stand at a closing brace, which is no code to run. */
const NEVER_COUNTED: readonly Op[] = [Op.Jump, Op.Ret, Op.Halt, Op.Show];

/** Those that start a line; and on each other line of a statement that has several, the first. */
function countedIn({body}: FunctionCode): Set<Instruction> {
  const chosen = new Set(body.filter(({startsLine}) => startsLine));
  const lines = new Set(Array.from(chosen, ({span}) => lineOf(span)));
  for (const instruction of body) {
    const line = lineOf(instruction.span);
    if (lines.has(line) || NEVER_COUNTED.includes(instruction.op)) continue;
    lines.add(line);
    chosen.add(instruction);
  }
  return chosen;
}

export function countsAsRun(instruction: Instruction): boolean {
  const {owner} = instruction;
  if (owner.isBuiltIn) return false;
  if (!counted.has(owner)) counted.set(owner, countedIn(owner));
  return counted.get(owner)!.has(instruction);
}
