// Loads and stores: words move between the stack and the rest of memory, with their tags.
import type {Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {checkAccess, checkIsSwapped, checkStoreIntoStack, claimForStack, poppedAddress} from './checks.js';
import * as faults from './faults.js';
import type {Memory} from './memory.js';
import type {Processor} from './processor.js';
import {neverSet, type Tag} from './shadow.js';

/** Copies the word at `address`, which was reached through `block`, into a slot of the stack. */
export function loadInto(memory: Memory, {notes}: Decoded, slot: number, address: number, block: Tag): void {
  memory.words[slot] = memory.peek(address);
  if (memory.shadow === undefined) return;
  const tag = memory.tagAt(address);
  // What is read through an address that was never set is no better. The mark of a call stays in its header.
  if (block?.kind === 'unset') memory.shadow.set(slot, block);
  else if (tag?.kind === 'unset') memory.shadow.set(slot, neverSet(tag, block, address, !notes.isLibrary));
  else memory.shadow.set(slot, tag?.kind === 'call' ? undefined : tag);
}

/** Checks the store of the word at `slot`. Returns how high the stack is taken to reach: a word above that is a variable. */
function checkStore(
  processor: Processor,
  instruction: Decoded,
  fp: number,
  address: number,
  block: Tag,
  sp: number,
): number {
  if (checkAccess(processor, instruction, fp, address, block)) return Infinity;
  const isSwapped = block === undefined && checkIsSwapped(processor, instruction, fp, sp, address);
  if (address >= processor.memory.stackBase) {
    if (address < sp) checkStoreIntoStack(processor, instruction, address, fp);
    if (address < fp) processor.recordCalls(fp);
  }
  return isSwapped || isStray(block) ? Infinity : sp;
}

/** A store that strays from a declared variable has been warned of, and makes no new variable. */
const isStray = (block: Block | undefined): boolean =>
  (block?.whole ?? block)?.type !== undefined || block?.kind === 'unset';

function storeFrom(memory: Memory, slot: number, address: number, height: number): void {
  const known = memory.tagAt(address);
  memory.store(address, memory.words[slot]!, known?.kind === 'call' ? known : memory.shadow?.tags[slot], height);
}

/** Stores the word at `slot`, which is where SP will be after the step. */
export function store(
  processor: Processor,
  instruction: Decoded,
  fp: number,
  slot: number,
  address: number,
  block: Tag,
): void {
  storeFrom(processor.memory, slot, address, checkStore(processor, instruction, fp, address, block, slot));
}

/** `loadn`. Returns the new SP. */
export function loadMany(processor: Processor, instruction: Decoded, sp: number, fp: number): number {
  const {memory} = processor;
  const {width} = instruction;
  if (width < 0) throw faults.badCount('loadn', instruction.operand);
  const [from, block] = [poppedAddress(processor, sp - 1), memory.tagAt(sp - 1)];
  if (width > 0) memory.check(from + width - 1);
  memory.growStack(sp - 1 + width);
  for (let offset = 0; offset < width; offset++) checkAccess(processor, instruction, fp, from + offset, block);
  claimForStack(processor, instruction, sp, sp - 1 + width);
  for (let offset = 0; offset < width; offset++) loadInto(memory, instruction, sp - 1 + offset, from + offset, block);
  return sp - 1 + width;
}

/** `storen`. Returns the new SP. */
export function storeMany(processor: Processor, instruction: Decoded, sp: number, fp: number): number {
  const {memory} = processor;
  const {width} = instruction;
  if (width < 0) throw faults.badCount('storen', instruction.operand);
  const [to, block, bottom] = [poppedAddress(processor, sp - 1), memory.tagAt(sp - 1), sp - 1 - width];
  if (width > 0) memory.check(to + width - 1);
  const heights = Array.from({length: width}, (_, offset) =>
    checkStore(processor, instruction, fp, to + offset, block, bottom),
  );
  heights.forEach((height, offset) => storeFrom(memory, bottom + offset, to + offset, height));
  return bottom;
}
