// Ties instructions to one interpreter's stacks before a run, so that a step looks nothing up by name.
import type {Code} from '../model/code/code.js';
import {MAX_ITEMS, stackFull} from '../model/code/limits.js';
import type {BoundInstruction, Instruction} from '../model/instructions/instruction.js';
import {NoOp} from '../model/state/no-op.js';
import type {State} from '../model/state/state.js';

/** What a signature says of the stacks, by their names. It is the same for every interpreter. */
interface Signature {
  readonly source: string;
  readonly target: string;
  readonly operands: readonly {readonly name: string; readonly depth: number}[];
  readonly uses: readonly {readonly name: string; readonly takes: number; readonly gives: number}[];
}

function readSignature(text: string): Signature {
  const [takes = [], gives = []] = text.split('→').map((side) => side.split(' ').filter(Boolean));
  const names = [...new Set([...takes, ...gives])];
  const count = (side: string[], name: string): number => side.filter((each) => each === name).length;
  return {
    source: takes[0] ?? 'exec',
    target: gives[0] ?? 'exec',
    operands: takes.map((name, at) => ({name, depth: count(takes.slice(at + 1), name)})),
    uses: names.map((name) => ({name, takes: count(takes, name), gives: count(gives, name)})),
  };
}

/** Each case of a table gets a new interpreter, so a signature is read once and kept. */
const SIGNATURES = new Map<string, Signature>();

function signatureOf({signature}: Instruction): Signature {
  if (!SIGNATURES.has(signature)) SIGNATURES.set(signature, readSignature(signature));
  return SIGNATURES.get(signature)!;
}

export function bind(push: State, instruction: Instruction, isAdded: boolean): BoundInstruction {
  const {source, target, operands, uses} = signatureOf(instruction);
  const disabled = uses.find(({name}) => !push.isTypeEnabled(name))?.name;
  return {
    instruction,
    act: disabled ? () => new NoOp(`the ${disabled.toUpperCase()} type is turned off`) : instruction.act,
    isSlow: isAdded || instruction.isSlow === true,
    isAdded,
    source: push.stacks[source]!,
    target: push.stacks[target]!,
    operands: operands.map(({name, depth}) => ({stack: push.stacks[name]!, depth})),
    stackUses: uses.map(({name, takes, gives}) => ({name, stack: push.stacks[name]!, takes, gives})),
  };
}

export const LACKS_ARGUMENTS = new NoOp('it lacks an argument');

/** Runs an instruction if it has its arguments. Returns the reason if it did nothing. */
export function perform(push: State, bound: BoundInstruction, running: Code): NoOp | void {
  const {stackUses} = bound;
  let full: string | undefined;
  for (let index = 0; index < stackUses.length; index++) {
    const {stack, takes, gives, name} = stackUses[index]!;
    const left = stack.items.length - takes;
    if (left < 0) return LACKS_ARGUMENTS;
    if (left + gives > MAX_ITEMS) full = name;
  }
  if (full !== undefined) throw stackFull(full);
  return bound.act(push, bound.source, bound.target, bound, running);
}
