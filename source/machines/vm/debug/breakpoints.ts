// Where a run stops: at breakpoints, and at the end of a line or a call.
import {answersTo, type Breakpoints, type Move, type StopPoint} from '../../../core/parts.js';
import {UsageError} from '../../../core/text/errors.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import type {Decoded} from '../model/code.js';
import {referenceFor} from '../model/instruction-set.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {wordsWritten} from '../runtime/accesses.js';
import {NOTHING_WATCHED, type Processor, type Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';

export interface VmStopPoint extends StopPoint {
  /** Whether a run may have to stop at this instruction. The run loop asks `isNext` only at those. */
  includes(instruction: Decoded): boolean;
  /** While SP or FP is at least this high, the run loop asks `isNext` at every instruction. */
  readonly watchedHeight?: number;
}

function placeNames({assembly, code}: Listing): string[] {
  const labels = [...assembly.symbols.values()].filter(({kind}) => kind === 'code');
  return [...labels.map(({name}) => name), ...code.instructions.flatMap((each) => each?.text ?? [])];
}

/** Finds a line, `@address`, label or instruction name. */
function findStopPoint(text: string, listing: Listing): Omit<VmStopPoint, 'isNext'> {
  const {code, assembly, source} = listing;
  const at = (address: number, label: string): Omit<VmStopPoint, 'isNext'> => {
    if (address >= code.length) throw new UsageError(`There is no code at ${label}.`);
    return {label, line: listing.lineAt(address), address, includes: (each) => each.address === address};
  };
  if (/^@\d+$/.test(text)) return at(Number(text.slice(1)), `address ${text.slice(1)}`);
  if (/^\d+$/.test(text)) {
    const line = lineWithCode(source, Number(text), (each) => listing.addressOfLine(each) !== undefined);
    const first = listing.addressOfLine(line)!;
    const start = listing.starts.find((each) => each >= first) ?? first;
    return at(listing.lineAt(start) === line ? start : first, `line ${line}`);
  }
  const name = text.toLowerCase();
  const symbol = assembly.symbols.get(name);
  if (symbol?.kind === 'code') return at(Number(symbol.value), symbol.name);
  const instruction = code.instructions.findLast((each) => each && answersTo(referenceFor(each), name));
  if (!instruction)
    throw unknownName('place', text, 'a line, a label, an instruction name or @ADDRESS', placeNames(listing));
  return {label: `every ${instruction.text}`, includes: ({address}) => code.instructionAt(address) === instruction};
}

/** The steps that may write a word of memory, or any of those from there up to `end`. */
export function writersOf(address: number, processor: Processor, {code}: Listing, end = address + 1): VmStopPoint {
  return {
    label: `writes to ${address}`,
    watchedHeight: address - HEADER_SIZE,
    includes: ({opcode, operand, isAdded}) =>
      isAdded ||
      opcode === Opcode.StoreIndirect ||
      opcode === Opcode.ReturnMany ||
      (opcode === Opcode.Store && operand >= address && operand < end),
    isNext() {
      const next = code.at(processor.registers.ip, undefined);
      const {from, to} = wordsWritten(processor, next);
      return next.isAdded || Math.max(from, address) < Math.min(to, end);
    },
  };
}

/** The steps that may print. */
export function printers({registers}: Processor, {code}: Listing): VmStopPoint {
  const includes = ({opcode, isAdded}: Decoded): boolean =>
    isAdded || opcode === Opcode.Print || opcode === Opcode.PrintChar;
  return {label: 'prints', includes, isNext: () => includes(code.at(registers.ip, undefined))};
}

export class VmBreakpoints implements Breakpoints {
  readonly #listing: Listing;
  readonly #processor: Processor;
  #places: readonly VmStopPoint[] = [];

  constructor(listing: Listing, processor: Processor) {
    this.#listing = listing;
    this.#processor = processor;
  }

  readonly isAtBreakpoint = (): boolean => this.#places.some((place) => place.isNext());

  names(): string[] {
    return placeNames(this.#listing);
  }

  find(text: string): VmStopPoint {
    const place = findStopPoint(text, this.#listing);
    return {...place, isNext: () => place.includes(this.#listing.code.at(this.#processor.registers.ip, undefined))};
  }

  set(places: readonly VmStopPoint[]): void {
    this.#places = places;
    this.#processor.watchedHeight = Math.min(
      NOTHING_WATCHED,
      ...places.flatMap(({watchedHeight}) => watchedHeight ?? []),
    );
    for (const each of this.#listing.code.decoded) each.mayBeBreakpoint = places.some((place) => place.includes(each));
  }
}

/** Returns a test of whether a move (out of a call, over one, or to the next line) has gone far enough. */
export function until(move: Move, registers: Registers, listing: Listing): () => boolean {
  const {depth, ip} = registers;
  const line = listing.lineAt(ip);
  if (move === 'out') return () => registers.depth < depth;
  if (move === 'over') return () => registers.depth <= depth;
  return () => listing.lineAt(registers.ip) !== line || registers.ip <= ip;
}
