import type {Location} from '../../../core/location.js';
import type {Breakpoints, Move, StopPoint, StopTest} from '../../../core/parts.js';
import {UsageError} from '../../../core/text/errors.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {BYTECODE, Op, OPS} from '../model/bytecode.js';
import {Mark, type Instruction} from '../model/instruction.js';
import {Closure, Native} from '../model/values.js';
import type {Processor} from '../runtime/processor.js';
import {framesNextStepMaySave} from '../runtime/snapshot.js';
import {findSuperinstructions} from '../runtime/superinstructions.js';
import {globalArea, savedArea} from './locations.js';

export interface CalcStopPoint extends StopPoint {
  /** Whether a run may have to stop at this instruction. The run loop asks `isNext` only at those. */
  includes(instruction: Instruction): boolean;
}

const isEntry = (instruction: Instruction): boolean => instruction.owner.body[0] === instruction;
const isCall = ({op}: Instruction): boolean => op === Op.Call;

function placeNames({state: {code}}: Processor): string[] {
  const functions = code.flatMap((each) => (isCall(each) ? each.name : isEntry(each) && each.owner.name) || []);
  return [...new Set([...functions, ...OPS.map((op) => BYTECODE[op].name)])];
}

/** True just inside a call made by this name, where its arguments can be seen, or just before the call of a native. */
function isAtCallOf(name: string, {state: {ip, code}, memory}: Processor): boolean {
  if (isCall(ip) && ip.name === name && !(memory.stack[memory.sp - 1] instanceof Closure)) return true;
  return isEntry(ip) && code[Number(memory.ip()) - 1]?.name === name;
}

function find(
  text: string,
  source: Source,
  processor: Processor,
): Omit<CalcStopPoint, 'isNext'> & Partial<CalcStopPoint> {
  const {code} = processor.state;
  const lineIn = ({span}: Instruction): number | undefined => (span.source === source ? lineOf(span) : undefined);
  if (/^@\d+$/.test(text)) {
    const address = Number(text.slice(1));
    if (!code[address]) throw new UsageError(`There is no code at address ${address}.`);
    return {label: `address ${address}`, address, includes: (each) => each.address === address};
  }
  if (/^\d+$/.test(text)) {
    const lines = new Set(code.filter((each) => each.has(Mark.StartsLine)).map(lineIn));
    const line = lineWithCode(source, Number(text), (each) => lines.has(each));
    return {label: `line ${line}`, line, includes: (each) => each.has(Mark.StartsLine) && lineIn(each) === line};
  }
  const begins = (each: Instruction): boolean => each.owner.name === text && isEntry(each);
  const entry = code.find(begins);
  if (entry) return {label: text, line: lineIn(entry), address: entry.address, includes: begins};
  const calls = (each: Instruction): boolean => isCall(each) && each.name === text;
  if (code.some(calls)) {
    const includes = (each: Instruction): boolean => calls(each) || isEntry(each);
    return {label: `calls of ${text}`, includes, isNext: () => isAtCallOf(text, processor)};
  }
  const op = OPS.find((each) => BYTECODE[each].name === text.toLowerCase());
  if (op !== undefined) return {label: `every ${BYTECODE[op].name}`, includes: (each) => each.op === op};
  throw unknownName('place', text, 'a line, a function, an instruction name or @ADDRESS', placeNames(processor));
}

/** The steps that may write a global or save a frame. Almost any step may write to the stack. */
export function writersOf({area}: Location, {state}: Processor): CalcStopPoint | undefined {
  if (area.startsWith('stack')) return undefined;
  const label = `writes to ${area}`;
  if (area.startsWith('frame')) {
    const includes = ({op}: Instruction): boolean => op === Op.Ret || op === Op.Drop || op === Op.Show;
    return {label, includes, isNext: () => framesNextStepMaySave(state).some((frame) => savedArea(frame) === area)};
  }
  const includes = ({op, name}: Instruction): boolean => op === Op.SetGlobal && globalArea(name) === area;
  return {label, includes, isNext: () => includes(state.ip)};
}

/** The steps that may print. */
export function printers({state}: Processor): CalcStopPoint {
  function isNext(): boolean {
    const {stack, sp} = state.context.memory!;
    const callee = stack[sp - 1];
    return isCall(state.ip) && callee instanceof Native && callee.name === 'write';
  }
  return {label: 'prints', includes: isCall, isNext};
}

export class CalcBreakpoints implements Breakpoints {
  readonly #source: Source;
  readonly #processor: Processor;
  #test: StopTest | undefined;
  /** The code as it was when its instructions were last marked. Typed code adds to it. */
  #marked: readonly Instruction[] | undefined;

  constructor(source: Source, processor: Processor) {
    this.#source = source;
    this.#processor = processor;
  }

  names(): string[] {
    return placeNames(this.#processor);
  }

  find(text: string): CalcStopPoint {
    const found = find(text, this.#source, this.#processor);
    return {isNext: () => found.includes(this.#processor.state.ip), ...found};
  }

  set(test: StopTest | undefined): void {
    this.#test = test;
    this.#marked = undefined;
  }

  /** Marks the instructions where a breakpoint may be, and gives the test that the run loop makes at them. */
  arm(): StopTest | undefined {
    const {code} = this.#processor.state;
    const places = (this.#test?.points ?? []) as readonly CalcStopPoint[];
    if (this.#marked !== code) {
      for (const each of code) each.mayBeBreakpoint = places.some((place) => place.includes(each));
      findSuperinstructions(code);
      this.#marked = code;
    }
    return this.#test;
  }
}

/**
 * Gives the test that ends a move, such as stepping over a call. It knows the present call by its context's id and its
 * depth, which a replay keeps. A paused generator's call has not ended, so `over` and `out` wait for it.
 */
export function until(move: Move, processor: Processor): () => boolean {
  const {state} = processor;
  const {
    context: {id, parent},
    ip: start,
    interruptions,
  } = state;
  const depth = processor.memory.callDepth();
  let taken = start;
  function hasLeft(): boolean {
    const mayBeGone = taken.op === Op.Drop || taken.op === Op.Show;
    taken = state.ip;
    if (state.context.id === id) return processor.memory.callDepth() < depth;
    return mayBeGone && !processor.contexts.some((context) => context.id === id);
  }
  const isInUserCode = (): boolean => !state.ip.owner.isBuiltIn;
  const isFurtherOnSameLine = ({owner, address, span}: Instruction): boolean =>
    owner === start.owner && address > start.address && lineOf(span) === lineOf(start.span);
  const isNewLine = (): boolean => state.ip.has(Mark.StartsLine) && !isFurtherOnSameLine(state.ip);
  switch (move) {
    case 'typed':
      return () => state.interruptions.length < interruptions.length;
    case 'out':
      return hasLeft;
    case 'line':
      return () => (hasLeft() || isNewLine() || state.context.id === parent?.id) && isInUserCode();
    case 'over':
      return () => hasLeft() || (state.context.id === id && processor.memory.callDepth() === depth && isNewLine());
  }
}
