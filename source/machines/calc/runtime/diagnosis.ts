// Gives a fault its place and call stack, and where a nil is behind it, says where the nil came from.
import type {ProgramError} from '../../../core/text/errors.js';
import {didYouMean, sentences} from '../../../core/text/words.js';
import {foldCalls} from '../../shared/call-stack.js';
import {Op, type FunctionCode, type Instruction} from '../language/bytecode.js';
import {callChain, describeCall, userInstruction} from './call-chain.js';
import {NilFault} from './faults.js';
import type {Processor} from './processor.js';
import {nil} from './values.js';

/** Why a name that looks like a variable of some function was taken for a global. */
function scopingTrap({name, owner}: Instruction): string | undefined {
  const {parent} = owner;
  if (parent?.locals.includes(name)) {
    return owner.name === name
      ? `An inner function cannot call itself by its local name: ${name} becomes a local only after its right side is ` +
          `compiled, so here it means a global. Define ${name} at the top level, or pass it to itself as an argument.`
      : `${name} is assigned only after this function is written, so here it means a global. ` +
          `Move that assignment above the function.`;
  }
  for (let outer: FunctionCode | undefined = parent?.parent; outer; outer = outer.parent) {
    if (!outer.locals.includes(name)) continue;
    return (
      `${name} is a variable two or more functions out, and a function sees only the one directly around it, ` +
      `so here it means a global. Copy it in with "${name} = ${name}" in each function between.`
    );
  }
  return undefined;
}

function isUnsetGlobal({op, cell}: Instruction): boolean {
  return op === Op.Global && cell!.value === nil;
}

function unsetGlobalsWithin({owner, span}: Instruction): Instruction[] {
  return owner.body.filter((each) => isUnsetGlobal(each) && each.span.start >= span.start && each.span.end <= span.end);
}

/** Looks in the expression that failed, then in the calls that led to it, then at traps in the functions nearby. */
function hintForNil(processor: Processor, sites: readonly Instruction[]): string {
  const direct = sites.flatMap(unsetGlobalsWithin)[0];
  const nearby = direct ? [direct] : processor.state.code.filter(isUnsetGlobal);
  for (const suspect of nearby) {
    const trap = scopingTrap(suspect);
    if (trap) return trap;
  }
  if (!direct)
    return 'nil comes from a variable that was never assigned, an if that was not taken, or a loop that never ran.';
  const {interruptions, code} = processor.state;
  const isOutOfSight =
    !direct.owner.parent && code.some(({owner}) => !owner.isBuiltIn && owner.locals.includes(direct.name));
  if (interruptions.length > 0 && isOutOfSight) {
    return `Typed code runs at the top level, where a function's ${direct.name} cannot be seen. Try ":print ${direct.name}".`;
  }
  const assigned = [...processor.globals.cells].flatMap(([name, {value}]) => (value === nil ? [] : [name]));
  const known = [...direct.owner.locals, ...(direct.owner.parent?.locals ?? []), ...assigned].filter(
    (name) => name !== direct.name,
  );
  return sentences(`${direct.name} has not been assigned, so it is nil.`, didYouMean(direct.name, known));
}

export function diagnose(processor: Processor, error: ProgramError): ProgramError {
  const {ip} = processor.state;
  const calls = [...callChain(processor)];
  const at = userInstruction(processor);
  error.span = at.span;
  error.callStack = foldCalls(calls, describeCall);
  if (ip.owner.isBuiltIn) error.message = `In ${ip.owner.name}: ${error.message}`;
  if (error instanceof NilFault) error.hint = hintForNil(processor, [at, ...calls.slice(0, 3).map(({site}) => site)]);
  return error;
}
