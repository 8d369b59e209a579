// Where a run stops: at breakpoints, and at the end of a line or a call.
import type {Region} from '../../../core/location.js';
import {answersTo, type Breakpoints, type Move, type StopPoint, type StopTest} from '../../../core/parts.js';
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
  watchedHeight?(): number;
}

function placeNames({assembly, code}: Listing): string[] {
  const labels = [...assembly.symbols.values()].filter(({kind}) => kind === 'code');
  return [...labels.map(({name}) => name), ...code.instructions.flatMap((each) => each?.text ?? [])];
}

/** Finds a line or a function of the source that the program was compiled from. */
function findInSource(text: string, listing: Listing): Omit<VmStopPoint, 'isNext'> | undefined {
  const {arrivals, assembly, source} = listing;
  if (/^\d+$/.test(text)) {
    const lines = new Set(arrivals.values());
    const line = lineWithCode(source, Number(text), (each) => lines.has(each));
    return {label: `line ${line}`, line, includes: (each) => arrivals.get(each) === line};
  }
  const entry = assembly.declarations.functions.find(({name}) => name === text)?.entry;
  if (entry === undefined) return undefined;
  if (!listing.isLibraryAt(entry))
    return {label: text, line: listing.lineAt(entry), address: entry, includes: ({address}) => address === entry};
  const includes = ({isCall, target, notes}: Decoded): boolean =>
    isCall && target.address === entry && !notes.isLibrary;
  return {label: `calls of ${text}`, includes};
}

/** Finds a line, `@address`, label or instruction name. */
function findStopPoint(text: string, listing: Listing): Omit<VmStopPoint, 'isNext'> {
  const {code, assembly, source} = listing;
  const at = (address: number, label: string): Omit<VmStopPoint, 'isNext'> => {
    if (address >= code.length) throw new UsageError(`There is no code at ${label}.`);
    return {label, line: listing.lineAt(address), address, includes: (each) => each.address === address};
  };
  if (/^@\d+$/.test(text)) return at(Number(text.slice(1)), `address ${text.slice(1)}`);
  const inSource = listing.sourceMap && findInSource(text, listing);
  if (inSource) return inSource;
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

/** The steps that may write some words of memory. Words that move as the run goes on are given as a function. */
export function writersOf(words: Region | (() => Region), processor: Processor, {code}: Listing): VmStopPoint {
  const isFixed = typeof words !== 'function';
  const wordsNow = isFixed ? () => words : words;
  return {
    label: 'writes to memory',
    includes: ({opcode, operand, isAdded, definition}) =>
      isAdded ||
      definition?.stores === 'indirect' ||
      definition?.pushes === 'N' ||
      opcode === Opcode.ReturnMany ||
      (opcode === Opcode.Store && (!isFixed || (operand >= words.from && operand < words.to))),
    watchedHeight() {
      const {from, to} = wordsNow();
      // The stack grows away from the data, so only a store can write there.
      return to <= processor.memory.stackBase ? NOTHING_WATCHED : Math.max(0, from - HEADER_SIZE);
    },
    isNext() {
      const next = code.at(processor.registers.ip, undefined);
      const written = wordsWritten(processor, next);
      const {from, to} = wordsNow();
      return next.isAdded || Math.max(written.from, from) < Math.min(written.to, to);
    },
  };
}

/** The steps that may print. */
export function printers({registers}: Processor, {code}: Listing): VmStopPoint {
  const includes = ({opcode, isAdded}: Decoded): boolean =>
    isAdded || opcode === Opcode.Print || opcode === Opcode.PrintChar;
  return {label: 'prints', includes, isNext: () => includes(code.at(registers.ip, undefined))};
}

const lowerHeight = (height: number, point: VmStopPoint): number => Math.min(height, point.watchedHeight?.() ?? height);

export class VmBreakpoints implements Breakpoints {
  readonly #listing: Listing;
  readonly #processor: Processor;
  #test: StopTest | undefined;
  #points: readonly VmStopPoint[] = [];

  constructor(listing: Listing, processor: Processor) {
    this.#listing = listing;
    this.#processor = processor;
  }

  /** The run loop's test. It also tells the loop from what height of the stack to ask again. */
  readonly isAtBreakpoint = (): boolean => {
    const {warnings, steps} = this.#processor.registers;
    // By source, whoever runs the program may want to stop at a new warning.
    if (this.#test?.shouldStop() || (this.#listing.sourceMap && warnings.at(-1)?.step === steps)) return true;
    this.#processor.watchedHeight = this.#test?.isDue ? 0 : this.#points.reduce(lowerHeight, NOTHING_WATCHED);
    return false;
  };

  names(): string[] {
    return placeNames(this.#listing);
  }

  find(text: string): VmStopPoint {
    const place = findStopPoint(text, this.#listing);
    return {...place, isNext: () => place.includes(this.#listing.code.at(this.#processor.registers.ip, undefined))};
  }

  set(test: StopTest | undefined): void {
    const points = (test?.points ?? []) as readonly VmStopPoint[];
    this.#test = test;
    this.#points = points;
    for (const each of this.#listing.code.decoded) each.mayBeBreakpoint = points.some((point) => point.includes(each));
  }
}

/** Returns a test of whether a move (out of a call, over one, or to the next line) has gone far enough. */
export function until(move: Move, registers: Registers, listing: Listing): () => boolean {
  const {depth, ip} = registers;
  const line = listing.lineAt(ip);
  if (move === 'out') return () => registers.depth < depth;
  if (move === 'over') return () => registers.depth <= depth;
  if (listing.sourceMap) return () => true;
  return () => listing.lineAt(registers.ip) !== line || registers.ip <= ip;
}
