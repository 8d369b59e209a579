import type {Move, Place} from '../../../core/machine.js';
import {UsageError} from '../../../core/text/errors.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {Op, TABLE, type Instruction} from '../language/bytecode.js';
import type {Processor} from '../runtime/processor.js';
import {Closure} from '../runtime/values.js';

export interface CalcPlace extends Place {
  /** The place is at such an instruction or one step on. A test, not a list, so that it covers code typed later. */
  includes(instruction: Instruction): boolean;
}

const isEntry = (instruction: Instruction): boolean => instruction.owner.body[0] === instruction;
const isCall = ({op}: Instruction): boolean => op === Op.Call;

export function placeNames({state: {code}}: Processor): string[] {
  const functions = code.flatMap((each) => (isCall(each) ? each.name : isEntry(each) && each.owner.name) || []);
  return [...new Set([...functions, ...Object.values(TABLE).map(({name}) => name)])];
}

/** Just inside a call made by this name, where its arguments can be seen; a built-in has no inside, so just before. */
function isAtCallOf(name: string, {state: {ip, code}, memory}: Processor): boolean {
  if (isCall(ip) && ip.name === name && !(memory.stack[memory.sp - 1] instanceof Closure)) return true;
  return isEntry(ip) && code[Number(memory.ip()) - 1]?.name === name;
}

function find(text: string, source: Source, processor: Processor): Omit<CalcPlace, 'isNext'> & Partial<CalcPlace> {
  const {code} = processor.state;
  const lineIn = ({span}: Instruction): number | undefined => (span.source === source ? lineOf(span) : undefined);
  if (/^@\d+$/.test(text)) {
    const address = Number(text.slice(1));
    if (!code[address]) throw new UsageError(`There is no code at address ${address}.`);
    return {label: `address ${address}`, address, includes: (each) => each.address === address};
  }
  if (/^\d+$/.test(text)) {
    const lines = new Set(code.filter(({startsLine}) => startsLine).map(lineIn));
    const line = lineWithCode(source, Number(text), (each) => lines.has(each));
    return {label: `line ${line}`, line, includes: (each) => each.startsLine && lineIn(each) === line};
  }
  const begins = (each: Instruction): boolean => each.owner.name === text && isEntry(each);
  const entry = code.find(begins);
  if (entry) return {label: text, line: lineIn(entry), address: entry.address, includes: begins};
  const calls = (each: Instruction): boolean => isCall(each) && each.name === text;
  if (code.some(calls)) return {label: `calls of ${text}`, includes: calls, isNext: () => isAtCallOf(text, processor)};
  const op = Object.values(TABLE).findIndex(({name}) => name === text.toLowerCase()) as Op;
  if (op in TABLE) return {label: `every ${TABLE[op].name}`, includes: (each) => each.op === op};
  throw unknownName('place', text, 'a line, a function, an instruction name or @ADDRESS', placeNames(processor));
}

export function findPlace(text: string, source: Source, processor: Processor): CalcPlace {
  const found = find(text, source, processor);
  return {isNext: () => found.includes(processor.state.ip), ...found};
}

/**
 * A call is known by its context's id and its depth there; the context itself may be made anew by a replay. While a
 * generator is suspended its call is still running, so `over` and `out` wait for it to come back or to be let go.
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
  const isWritten = (): boolean => !state.ip.owner.isBuiltIn;
  const isFurtherOnSameLine = ({owner, address, span}: Instruction): boolean =>
    owner === start.owner && address > start.address && lineOf(span) === lineOf(start.span);
  const isNewLine = (): boolean => state.ip.startsLine && !isFurtherOnSameLine(state.ip);
  switch (move) {
    case 'typed':
      return () => state.interruptions.length < interruptions.length;
    case 'out':
      return hasLeft;
    case 'line':
      return () => (hasLeft() || isNewLine() || state.context.id === parent?.id) && isWritten();
    case 'over':
      return () => hasLeft() || (state.context.id === id && processor.memory.callDepth() === depth && isNewLine());
  }
}
