// The registers and words of memory that an expression can read and set.
import {region, type Region} from '../../../core/location.js';
import {EVERY_STEP, type Edit, type StopPoint} from '../../../core/parts.js';
import {UsageError} from '../../../core/text/errors.js';
import {grouped} from '../../../core/text/words.js';
import {asUsage, CALL_NOT_RUNNING, nothingToSet} from '../../shared/expression-mistakes.js';
import {constantTerm, isInt, type Datum} from '../../shared/expression-operators.js';
import {computedTerm, Missing, type Term} from '../../shared/expression-terms.js';
import type {Int} from '../../shared/int64.js';
import {assignment} from '../../shared/places.js';
import {isArray, type Block} from '../model/block.js';
import {HEADER_SIZE} from '../model/instructions.js';
import {addressOf, MEMORY} from '../runtime/accesses.js';
import {textIn, type Processor} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import type {PortableVm} from '../runtime/vm.js';
import {writersOf} from './breakpoints.js';
import {CallStack} from './call-stack.js';
import {GLOBAL_SCOPE, type Listing, type SlotKind, type Variable} from './listing.js';
import type {Contents, OperandTerm} from './operands.js';
import {storeWords} from './typed-memory.js';

/** Besides single words, an expression can give a stretch of memory, or a whole array or struct. */
export type Words = readonly Int[] | Contents;

export interface VmTerm extends Term<Datum<Words>> {
  /** The block that its value points into. As in the machine, a subtraction is noted, so only an edit may ask for that. */
  tag?(isEdit: boolean): Tag;
  /** The same with its type, if it comes from a declaration or through a pointer. */
  readonly typed?: OperandTerm;
}

/** Finds an address, which may move as the stack and the frames do. */
type Locator = () => number | Missing;
export const REGISTERS = ['ip', 'sp', 'fp', 'depth'] as const;
export type Register = (typeof REGISTERS)[number];

/** A longer stretch is slow to watch, and too long to show. */
const MAX_STRETCH = 10_000;

export const NOT_RUNNING = new Missing(CALL_NOT_RUNNING);
const NO_WORDS = region(MEMORY, 0, 0);

function wordFor(name: string, value: Datum<Words>): Int {
  if (isInt(value)) return value;
  throw new UsageError(`${name} holds one word: give an integer, a character, a label or a constant.`);
}

export function registerTerm(name: Register, vm: PortableVm): VmTerm {
  const {registers} = vm.processor;
  function assign(value: Datum<Words>): Edit {
    if (name === 'depth') throw new UsageError('depth counts the running calls and cannot be set.');
    const word = wordFor(name, value);
    return assignment(name.toUpperCase(), String(word), () => {
      asUsage(() => (vm[name] = word));
      if (name === 'ip') registers.isHalted = false;
      return [];
    });
  }
  return {type: 'number', read: () => registers[name], writers: [EVERY_STEP], assign};
}

function slotAddress(vm: PortableVm, kind: SlotKind, number: Int): number | Missing {
  const address = addressOf(vm.processor, kind, number);
  if (kind === 'mem')
    return (address >= 0 && address < vm.processor.memory.size) || vm.processor.memory.heap.has(address)
      ? address
      : new Missing(`There is no address ${number}.`);
  const exists =
    kind === 'arg' ? address >= 0 : number >= 0 && vm.fp >= vm.processor.memory.stackBase && address < vm.sp;
  return exists ? address : new Missing(`There is no ${kind === 'arg' ? 'argument' : 'local'} ${number} here.`);
}

export function wordTerm(
  name: string,
  vm: PortableVm,
  locate: Locator,
  writers: readonly StopPoint[] = [EVERY_STEP],
): VmTerm {
  const {memory} = vm.processor;
  return {
    type: 'number',
    writers,
    read() {
      const address = locate();
      return address instanceof Missing ? address : memory.peek(address);
    },
    tag: () => memory.tagAt(locate() as number),
    location() {
      const index = locate();
      return index instanceof Missing ? undefined : {area: MEMORY, index};
    },
    assign(value, source: VmTerm) {
      const [address, word] = [locate(), wordFor(name, value)];
      if (address instanceof Missing) throw nothingToSet(name);
      return assignment(name, String(word), () => storeWords(vm.processor, address, [word], [source.tag?.(true)]));
    },
  };
}

/** The steps that may write the words from `from` up to `to`, or `from` alone, or that may change those addresses. */
function writersBetween(from: VmTerm, to: VmTerm | undefined, vm: PortableVm, listing: Listing): StopPoint[] {
  const movers = [...from.writers, ...(to?.writers ?? [])];
  function words(): Region {
    const first = from.read();
    const end = to ? to.read() : Number(first) + 1;
    return isInt(first) && isInt(end) ? {area: MEMORY, from: Number(first), to: Number(end)} : NO_WORDS;
  }
  return [...movers, writersOf(movers.length === 0 ? words() : words, vm.processor, listing)];
}

/** `mem[N]`, `arg[N]` or `local[N]`. */
export function slotTerm(name: string, kind: SlotKind, index: VmTerm, vm: PortableVm, listing: Listing): VmTerm {
  function locate(): number | Missing {
    const number = index.read() as Int | Missing;
    return number instanceof Missing ? number : slotAddress(vm, kind, number);
  }
  return wordTerm(name, vm, locate, kind === 'mem' ? writersBetween(index, undefined, vm, listing) : undefined);
}

/** `mem[from:to]`, which leaves out `to`. */
export function stretchTerm(from: VmTerm, to: VmTerm, vm: PortableVm, listing: Listing): VmTerm {
  const {memory} = vm.processor;
  const term = computedTerm([from, to], (bounds) => {
    const [first, end] = bounds as readonly [Int, Int];
    if (first < 0 || first > end || end > memory.size)
      return new Missing(`Memory has no stretch from ${first} up to ${end}.`);
    const length = Number(end) - Number(first);
    if (length > MAX_STRETCH) return new Missing(`A stretch may have at most ${grouped(MAX_STRETCH)} words.`);
    return Array.from({length}, (_, offset) => memory.peek(Number(first) + offset));
  });
  return {...term, type: 'other', writers: writersBetween(from, to, vm, listing)};
}

/** All the words of a data label: a variable's value, an array's items or a string's text. */
export function dataTerm(label: Block, vm: PortableVm, listing: Listing): VmTerm {
  const from = constantTerm<Words>(label.from);
  if (!isArray(label)) return slotTerm(label.name, 'mem', from, vm, listing);
  const items = stretchTerm(from, constantTerm<Words>(label.to), vm, listing);
  const text = computedTerm([items], ([words]) => textIn(words as Int[]));
  function assign(): never {
    throw new UsageError(`Set the words of ${label.name} one at a time, as in: set ${label.name}[0] 65`);
  }
  return label.isText ? {...text, type: 'text', assign} : {...items, assign};
}

/** A test of whether the call whose frame is at `fp` now, `depth` calls deep, is running at some other step. */
export function callTest({memory, registers}: Processor, fp: number, depth: number): () => boolean {
  // The machine knows a call only by its frame: where that is, and what its header holds.
  const header = Array.from({length: depth > 0 ? HEADER_SIZE : 0}, (_, offset) => memory.peek(fp - 1 - offset));
  return () =>
    (registers.depth === depth ? registers.fp === fp : registers.depth > depth && registers.fp > fp) &&
    header.every((word, offset) => memory.peek(fp - 1 - offset) === word);
}

/** An argument or local of the call that is running now, which stays at its address while that call makes others. */
function keptTerm({name, kind, number}: Variable, vm: PortableVm): VmTerm {
  const {processor} = vm;
  const {registers} = processor;
  const address = addressOf(processor, kind, number);
  const isRunning = callTest(processor, registers.fp, registers.depth);
  function locate(): number | Missing {
    if (!isRunning()) return NOT_RUNNING;
    return address >= 0 && address < registers.sp ? address : new Missing();
  }
  return wordTerm(name, vm, locate);
}

/** A constant that the program loads or stores. The name is in lower case. */
export function variableTerm(name: string, vm: PortableVm, listing: Listing, keepsToCall: boolean): VmTerm {
  function find(): Variable | undefined {
    const scope = new CallStack(vm.processor, listing).scope(0) ?? GLOBAL_SCOPE;
    return listing.variables(scope).get(name) ?? listing.variables(GLOBAL_SCOPE).get(name);
  }
  const present = find();
  if (present && listing.isOnlyInMemory(name))
    return slotTerm(name, 'mem', constantTerm<Words>(present.number), vm, listing);
  if (present && present.kind !== 'mem' && keepsToCall) return keptTerm(present, vm);
  const notHere = new Missing(`The code that is running has no ${name}.`);
  function locate(): number | Missing {
    const variable = find();
    return variable ? slotAddress(vm, variable.kind, variable.number) : notHere;
  }
  return wordTerm(name, vm, locate);
}
