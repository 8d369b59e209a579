// What the run loop checks before a step: that it can be taken, and whether it is legal but almost surely a bug.
// debug/warnings.ts puts the warnings into words.
import {isInside, sizeOf, type Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {frameOutside, innermostFrame, recordsUpTo} from './call-record.js';
import * as faults from './faults.js';
import {isLive, isOutOfScope} from './locals.js';
import type {Processor, UnsetUse} from './processor.js';
import type {Tag} from './shadow.js';

/** A store is compared with the headers of no more frames than this, so that it stays quick in a deep recursion. */
const MOST_FRAMES_SEARCHED = 64;
/** A plain address further above SP than this may well be a place of the program's own choosing. */
const SWAPPED_REACH = 32;
/** A plain number below this is a null pointer, with the offset of a field or an item added. */
export const NULL_PAGE = 4096;

/** Faults if the stack lacks the words that an instruction pops. If some lie below FP, it only warns. */
export function checkOperands(processor: Processor, instruction: Decoded, sp: number, fp: number): void {
  const {definition, pops} = instruction;
  const height = sp - processor.memory.stackBase;
  if (pops > height) throw faults.stackUnderflow(definition!.mnemonic, pops, height);
  if (pops === 0 || sp - pops >= fp) return;
  processor.warn(instruction, {kind: 'pop-below-frame'});
  processor.recordCalls(fp);
}

/** The N of `print N` or `retn N`. Faults unless the stack holds that many words. */
export function checkedCount(processor: Processor, instruction: Decoded, sp: number, fp: number): number {
  const {definition, operand} = instruction;
  const height = sp - processor.memory.stackBase;
  if (operand < 0 || operand > height) throw faults.stackUnderflow(definition!.mnemonic, operand, height);
  checkOperands(processor, instruction, sp, fp);
  return Number(operand);
}

/** Makes room for a step to write the stack from `from` up to `to`, and warns if variables are kept there. */
export function claimForStack(processor: Processor, instruction: Decoded, from: number, to: number): void {
  const {memory} = processor;
  memory.growStack(to);
  const addresses = memory.variablesIn(from, to);
  if (addresses.length > 0) processor.warn(instruction, {kind: 'stack-over-variables', addresses});
  memory.giveToStack(from, to);
}

/** Whether a load or store through a block is sure to be wrong for its address. */
export function isOutOfBounds({memory}: Processor, address: number, block: Block): boolean {
  if (isInside(block, address)) return false;
  if (block.kind === 'data')
    return sizeOf(block) > 0 && (block.type !== undefined || !memory.shadow?.findings.measured.has(block));
  return block.kind === 'heap' || (block.kind === 'local' && (block.whole ?? block).type !== undefined);
}

/** Faults if the word at `slot` is no address to load or store at. */
export function poppedAddress({memory, hasNullPointers}: Processor, slot: number): number {
  const address = memory.words[slot]!;
  if (hasNullPointers && address < NULL_PAGE && address > -NULL_PAGE && memory.tagAt(slot) === undefined)
    throw new faults.PointerFault('null', address, undefined);
  return memory.check(address);
}

/** For a load or store at an address that points into `block`. Returns whether it is known to be right. */
export function checkAccess(
  processor: Processor,
  instruction: Decoded,
  fp: number,
  address: number,
  block: Tag,
): boolean {
  if (block === undefined) return false;
  const {memory} = processor;
  if (block.kind === 'constant') memory.shadow?.reach(block, address);
  else if (block.kind === 'unset') processor.warn(instruction, {kind: 'unset', tag: block, use: 'address'}, fp);
  else if (block.kind === 'code') processor.warn(instruction, {kind: 'access-to-code', address, block}, fp);
  else if (!isLive(block, memory, fp)) processor.warn(instruction, {kind: 'dangling', address, block}, fp);
  else if (block.kind === 'local' && isOutOfScope(block, memory, fp, instruction))
    processor.warn(instruction, {kind: 'out-of-scope', address, block}, fp);
  else if (isOutOfBounds(processor, address, block))
    processor.warn(instruction, {kind: 'out-of-bounds', address, block, isStore: !!instruction.definition!.stores}, fp);
  else if (block.isReadOnly && instruction.definition!.stores)
    processor.warn(instruction, {kind: 'read-only', address, block}, fp);
  else return isInside(block, address);
  return false;
}

/** Warns if the word at `slot` was never set, or was worked out from one that was not. */
export function checkIsSet(processor: Processor, instruction: Decoded, fp: number, slot: number, use: UnsetUse): void {
  const tag = processor.memory.shadow?.tags[slot];
  if (tag?.kind === 'unset') processor.warn(instruction, {kind: 'unset', tag, use}, fp);
}

/** Where `calli` or `jmpi` goes. */
export function poppedTarget(processor: Processor, instruction: Decoded, fp: number, slot: number): Decoded {
  const {memory, code, hasNullPointers} = processor;
  if (hasNullPointers && memory.words[slot] === 0 && memory.tagAt(slot) === undefined)
    throw new faults.PointerFault('null', 0, undefined);
  checkIsSet(processor, instruction, fp, slot, 'address');
  return code.at(memory.words[slot]!, instruction.address);
}

/** A `storei` may well write a local or an argument, whose address it was passed. Only a header is surely wrong. */
export function checkStoreIntoStack(processor: Processor, store: Decoded, address: number, fp: number): void {
  const {memory} = processor;
  let frame = innermostFrame(memory, fp);
  for (let count = 0; frame !== undefined && address < frame && count < MOST_FRAMES_SEARCHED; count++) {
    if (address >= frame - HEADER_SIZE)
      return processor.warn(store, {kind: 'store-into-header', address, fp: frame}, fp);
    frame = frameOutside(memory, frame);
  }
  if (store.opcode === Opcode.Store) processor.warn(store, {kind: 'store-into-stack', address});
}

/** Warns of a `storei` of a label's address at a small plain number: its operands are surely the wrong way round. */
export function checkIsSwapped(
  processor: Processor,
  store: Decoded,
  fp: number,
  slot: number,
  address: number,
): boolean {
  const label = processor.memory.shadow?.tags[slot];
  if (store.opcode !== Opcode.StoreIndirect || label?.kind !== 'data' || address >= slot + SWAPPED_REACH) return false;
  processor.warn(store, {kind: 'swapped-store', address, label}, fp);
  return true;
}

/** For a call that finds fewer words above FP than it has arguments, and so reaches into its caller's frame. */
export function checkShortCall(processor: Processor, call: Decoded, sp: number, fp: number): void {
  const {registers} = processor;
  const [count, found] = [
    call.opcode === Opcode.Call ? call.argumentCount : call.operand,
    sp - Math.max(fp, processor.memory.stackBase),
  ];
  if (count > 0) processor.warn(call, {kind: 'too-few-arguments', count, found, fp});
  processor.recordCalls(fp);
  registers.calls = recordsUpTo(registers.calls, sp);
}
