// Finds code that is legal but almost surely wrong. It reads the compiled program, and so does not slow a run.

import type {Warning} from '../../../core/machine.js';
import {textOf, type Source, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {MAX_WARNINGS} from '../../shared/habits.js';
import {Op} from '../model/bytecode.js';
import {Mark, type Compiled, type FunctionCode, type Instruction} from '../model/instruction.js';
import {typeOf} from '../model/values.js';
import {beginsIn} from './compiler.js';
import {adviceOnName} from './habits.js';
import {hiddenStatements} from './hidden-statements.js';
import {ProgramFacts} from './program-facts.js';

const within = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;

const GENERATORS = ['fromto', 'elems', 'indices'];

/** What to loop over in place of `text`, which yields nothing. `maker` is the instruction that makes its value. */
function cureForLoop(text: string, maker: Instruction, facts: ProgramFacts): string {
  const value = maker.op === Op.Global ? (facts.valueOfGlobal(maker.name) ?? maker) : maker;
  const code = value.op === Op.Function ? value.target.owner : undefined;
  const isBuiltInGenerator = value.op === Op.Global && facts.isBuiltIn(value.name) && GENERATORS.includes(value.name);
  if (isBuiltInGenerator || (code && facts.mayYield(code.body))) {
    const call =
      code?.parameterCount === 0 && maker.op === Op.Global ? `: write \`${text}()\`` : ', with its arguments';
    return `A generator must be called${call}.`;
  }
  const overItems = `loop over \`elems(${text})\``;
  const type = value.op === Op.Const ? typeOf(value.constant) : undefined;
  if (value.op === Op.Array || value.op === Op.Slice || type === 'string') return `For its items, ${overItems}.`;
  if (type === 'integer') return `To count, loop over \`fromto(0, ${text})\`.`;
  const generator = 'A generator must be called in the for line itself, and must yield.';
  const callee = facts.functionNamed(facts.globalCalledBy(value) ?? '');
  const result = callee ? facts.makerOf(callee.body.at(-1)!) : value;
  const hasNoItems = code !== undefined || type !== undefined || facts.globalCalledBy(result) === 'write';
  return hasNoItems ? generator : `If it is an array or a string, ${overItems}. ${generator}`;
}

function loopOverNothing({address, target, span}: Instruction, facts: ProgramFacts): string | undefined {
  const body = facts.code.slice(address + 1, target.address);
  if (facts.mayYield(body)) return undefined;
  const text = clip(textOf(span), 30);
  const cure = cureForLoop(text === textOf(span) ? text : 'a', body.at(-2)!, facts);
  return `${text} never yields, so the body of this loop never runs. ${cure}`;
}

/** An assignment in a function that was meant to change a variable outside it. */
function assignedOutside(store: Instruction, facts: ProgramFacts): string | undefined {
  const {address, name, span, owner, operand} = store;
  if (store.has(Mark.SetsLoopVariable) || operand < owner.parameterCount) return undefined;
  // "x = x" copies a variable in on purpose.
  if (/^(\S+)\s*=\s*\1$/u.test(textOf(span))) return undefined;
  const rightSide: Instruction[] = [];
  for (let at = address - 1; facts.code[at]?.owner === owner && within(facts.code[at]!.span, span); at--)
    rightSide.push(facts.code[at]!);
  const reads = (op: Op): boolean => rightSide.some((each) => each.op === op && each.name === name);
  const isStepped = reads(Op.Closure) || reads(Op.Global);
  if (!isStepped && (facts.all(Op.SetGlobal, name).length === 0 || rightSide.some(({op}) => op === Op.Call)))
    return undefined;

  // A function that goes on to work with its local may well have meant to make one.
  const loads = facts.all(Op.Local, name).filter((each) => each.owner === owner);
  const isCaptured = facts.all(Op.Closure, name).some((each) => each.owner.parent === owner);
  const isReturned = ({next}: Instruction): boolean => next.op === Op.Ret;
  const isWritten = ({next}: Instruction): boolean => next.op === Op.Global && next.name === 'write';
  if (isCaptured || !loads.every((load) => isReturned(load) || isWritten(load))) return undefined;
  if (reads(Op.Closure))
    return `This makes a new local ${name}, and the captured ${name} stays as it was for the next call. Return the new value and let the caller keep it, or keep it in a generator and yield it.`;

  const isGlobalUsed = facts.all(Op.SetGlobal, name).length > 0 && facts.all(Op.Global, name).length > 0;
  const isResult = loads.length > 0 || facts.code[address - 1]!.op === Op.Dup;
  if (!isGlobalUsed || loads.some(isWritten) || (isResult && !facts.isResultDropped(owner))) return undefined;
  const example = owner.name && owner.parameterCount === 0 ? `, as in ${name} = ${owner.name}()` : '';
  return `This makes a local ${name}, and the global ${name} stays as it was. Return the new value, and assign it outside${example}.`;
}

const isLocalOf = (code: FunctionCode | undefined, name: string): boolean => code?.scope.get(name)?.index !== undefined;

/** Why a name that is a variable of a function further out was compiled as a global. */
export function scopingMistake({name, owner}: Instruction): string | undefined {
  if (isLocalOf(owner.parent, name)) {
    return owner.name === name
      ? `An inner function cannot call itself by its local name: ${name} becomes a local only after its right side is ` +
          `compiled, so here it means a global. Define ${name} at the top level, or pass it to itself as an argument.`
      : `${name} is assigned only after this function is written, so here it means a global. ` +
          `Move that assignment above the function.`;
  }
  for (let outer = owner.parent?.parent; outer; outer = outer.parent) {
    if (!isLocalOf(outer, name)) continue;
    return (
      `${name} is a variable two or more functions out, and a function sees only the one directly around it, ` +
      `so here it means a global. Copy it in with "${name} = ${name}" in each function between.`
    );
  }
  return undefined;
}

/** A global that is read where a variable further out was meant. If there is no such global, the run says so. */
function globalInPlaceOfVariable(load: Instruction, facts: ProgramFacts): string | undefined {
  const {name, owner} = load;
  const mistake = scopingMistake(load);
  if (!mistake || (facts.all(Op.SetGlobal, name).length === 0 && !facts.isBuiltIn(name))) return undefined;
  return owner.body.find((each) => each.op === Op.Global && each.name === name) === load ? mistake : undefined;
}

function warningAt(instruction: Instruction, facts: ProgramFacts): string | undefined {
  const {op, name} = instruction;
  if (op === Op.Iterator) return loopOverNothing(instruction, facts);
  if (op === Op.SetLocal) return assignedOutside(instruction, facts);
  if (op !== Op.Global) return undefined;
  if (!['break', 'continue'].includes(name) || facts.all(Op.SetGlobal, name).length > 0)
    return globalInPlaceOfVariable(instruction, facts);
  return `${name} is only an unassigned name here, and does nothing. ${adviceOnName(name)}`;
}

function* allWarnings(facts: ProgramFacts, source: Source): Generator<Warning> {
  for (const instruction of facts.code) {
    const message = warningAt(instruction, facts);
    if (message) yield {span: instruction.span, message};
  }
  yield* hiddenStatements(source, facts);
}

export function warningsIn({code, leftOut}: Compiled, source: Source): Warning[] {
  const warnings: Warning[] = [];
  for (const warning of allWarnings(new ProgramFacts(code), source)) {
    if (beginsIn(warning.span!, leftOut)) continue;
    if (warnings.push(warning) === MAX_WARNINGS) break;
  }
  return warnings.sort((a, b) => a.span!.start - b.span!.start);
}
