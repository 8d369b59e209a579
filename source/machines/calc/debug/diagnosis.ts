// Gives a fault its place and call stack, and if a nil caused it, says where the nil came from.
import type {ProgramError} from '../../../core/text/errors.js';
import {lineOf, textOf} from '../../../core/text/source.js';
import {didYouMean, sentences} from '../../../core/text/words.js';
import {foldCalls} from '../../shared/call-stack.js';
import {adviceOnName, COMMENT_ADVICE} from '../language/habits.js';
import {scopingMistake} from '../language/warnings.js';
import {Op} from '../model/bytecode.js';
import {Instruction, Mark} from '../model/instruction.js';
import {nil, type Value} from '../model/values.js';
import {callChain, describeCall, userInstruction, type RunningCall} from '../runtime/call-chain.js';
import {NilFault} from '../runtime/faults.js';
import type {Processor} from '../runtime/processor.js';
import {nearestSlot} from './scope.js';

function isUnsetGlobal({op, cell}: Instruction): boolean {
  return op === Op.Global && cell!.value === nil;
}

function unsetGlobalsWithin({owner, span}: Instruction): Instruction[] {
  return owner.body.filter((each) => isUnsetGlobal(each) && each.span.start >= span.start && each.span.end <= span.end);
}

/**
 * Looks in the expression that failed, then in the calls that led to it, then for a scoping mistake anywhere in
 * the program.
 */
function hintForNil(processor: Processor, sites: readonly Instruction[]): string {
  const direct = sites.flatMap(unsetGlobalsWithin)[0];
  const nearby = direct ? [direct] : processor.state.code.filter(isUnsetGlobal);
  for (const suspect of nearby) {
    const mistake = scopingMistake(suspect);
    if (mistake) return mistake;
  }
  if (!direct)
    return 'nil comes from a variable that was never assigned, an if that was not taken, a loop that never ran, or write(v).';
  const isTyped = processor.state.interruptions.length > 0 && !direct.owner.parent;
  if (isTyped && (nearestSlot(processor, direct.name)?.value ?? nil) !== nil) {
    return `Typed code runs at the top level, where a function's ${direct.name} cannot be seen. Try ":print ${direct.name}".`;
  }
  const assigned = [...processor.globals.cells].flatMap(([name, {value}]) => (value === nil ? [] : [name]));
  const known = [...direct.owner.locals, ...(direct.owner.parent?.locals ?? []), ...assigned].filter(
    (name) => name !== direct.name,
  );
  return sentences(
    `${direct.name} has not been assigned, so it is nil.`,
    adviceOnName(direct.name) ?? didYouMean(direct.name, known),
  );
}

/** Habits from other languages that happen to parse, and so show only as the program runs. */
function explainHabitAt({op, span, name}: Instruction, error: ProgramError, {state, memory}: Processor): void {
  const isOwn =
    state.code.some((each) => each.op === Op.SetGlobal && each.name === name) || state.ip.owner.locals.includes(name);
  const misusedBuiltIn = error.kind === 'arity' && !isOwn ? name : undefined;
  const comparesBoolean = /^[<>]=?$/.test(name) && typeof memory.stack[memory.sp - 2] === 'boolean';
  const text = textOf(span);
  const [before] = textOf(span.source.lineSpan(lineOf(span))).split(text);
  if (op === Op.Len && error instanceof NilFault && (text.startsWith('# ') || before!.trim() === '')) {
    error.message = '# does not begin a comment: it means "the length of".';
    error.hint = COMMENT_ADVICE;
  } else if (error.kind === 'index' && /[[:]-\d/.test(text))
    error.hint = 'An index cannot count from the end. The last item is `a[#a - 1]`.';
  else if (misusedBuiltIn === 'write') error.hint = adviceOnName('print');
  else if (misusedBuiltIn === 'read') error.hint = 'Show the question first: `write("Name? ")`, then `read()`.';
  else if (misusedBuiltIn === 'fromto') error.hint = adviceOnName('range');
  else if (error.kind === 'type' && comparesBoolean && /[<>]=?[^<>&|]+[<>]/.test(text))
    error.hint = 'Comparisons do not chain. Write `1 < x && x < 5`.';
  else if (error.kind === 'type' && op === Op.JumpFalse)
    error.hint ??= 'Only a boolean is true or false. Compare: `x != 0`, or `#a > 0`.';
}

/** The left side of an && or || that waits for the result of `at`, and has already settled the answer. */
function settledGuard(at: Instruction, stack: readonly Value[], firstOperand: number): Instruction | undefined {
  for (let left = at.below, slot = firstOperand - 1; left; left = left.below, slot--) {
    if (typeof stack[slot] !== 'boolean' || !(left instanceof Instruction)) continue;
    if (left.has(stack[slot] ? Mark.LeftOfOr : Mark.LeftOfAnd)) return left;
  }
  return undefined;
}

/** In other languages, && and || skip their right side once the left has settled the answer. In calc they do not. */
function hintForGuard({state, memory}: Processor, calls: readonly RunningCall[]): string | undefined {
  let left = settledGuard(state.ip, memory.stack, memory.sp - state.ip.pops);
  for (const {site, stack, record} of calls) left ??= settledGuard(site, stack, record.fp);
  if (!left) return undefined;
  const [operators, value, cure] = left.has(Mark.LeftOfAnd)
    ? ['&& and &', false, 'nest the tests: `if #a > 0 { if a[0] == 1 write(1) }`']
    : ['|| and |', true, 'use else if: `if #a == 0 write(1) else if a[0] == 1 write(1)`'];
  return `Both sides of ${operators} always run, even when the left is ${value}, as it is on line ${lineOf(left.span)}. To skip the right side, ${cure}.`;
}

/** The faults that people guard against with a test. */
const GUARDED_FAULTS: readonly string[] = ['index', 'division-by-zero', 'stack-overflow'];

export function diagnose(processor: Processor, error: ProgramError): ProgramError {
  const {ip} = processor.state;
  const calls = [...callChain(processor)];
  const at = userInstruction(processor);
  error.span = at.span;
  error.callStack = foldCalls(calls, describeCall);
  if (ip.owner.isBuiltIn) error.message = `In ${ip.owner.name}: ${error.message}`;
  if (error instanceof NilFault) error.hint = hintForNil(processor, [at, ...calls.slice(0, 3).map(({site}) => site)]);
  explainHabitAt(at, error, processor);
  const guard = GUARDED_FAULTS.includes(error.kind) ? hintForGuard(processor, calls) : undefined;
  if (guard) error.hint = sentences(guard, error.hint);
  return error;
}
