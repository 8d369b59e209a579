// What the run loop checks before a step: that it can be taken, and whether it is legal but almost surely a bug.
// debug/warnings.ts puts the warnings into words.
import type {Int} from '../../shared/int64.js';
import {isInside, sizeOf, type Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {frameOutside, innermostFrame, recordsUpTo} from './call-record.js';
import * as faults from './faults.js';
import type {Processor} from './processor.js';
import type {Tag} from './shadow.js';

/** A store is compared with the headers of no more frames than this, so that it stays quick in a deep recursion. */
const MOST_FRAMES_SEARCHED = 64;

/** Faults if the stack lacks the words that an instruction pops. If some lie below FP, it only warns. */
export function checkOperands(processor: Processor, instruction: Decoded, sp: number, fp: number): void {
  const {definition, pops} = instruction;
  const height = sp - processor.memory.stackBase;
  if (pops > height) throw faults.stackUnderflow(definition!.mnemonic, pops, height);
  if (pops === 0 || sp - pops >= fp) return;
  processor.warn(instruction, {kind: 'pop-below-frame', instruction});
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

/** Whether a load or store through a data label is sure to be wrong. */
export function isOutOfBounds({memory}: Processor, address: number, label: Block): boolean {
  if (label.kind !== 'data' || isInside(label, address) || sizeOf(label) === 0) return false;
  return !memory.shadow?.findings.measured.has(label);
}

/** For a load or store. `tag` is the block that its address points into. */
export function checkAccess(processor: Processor, instruction: Decoded, address: number, tag: Tag): void {
  if (tag === undefined) return;
  if (tag.kind === 'constant') processor.memory.shadow?.reach(tag, address);
  else if (tag.kind === 'code') processor.warn(instruction, {kind: 'access-to-code', label: tag});
  else if (isOutOfBounds(processor, address, tag))
    processor.warn(instruction, {kind: 'out-of-bounds', address, label: tag});
}

/** A `storei` may well write a local or an argument, whose address it was passed. Only a header is surely wrong. */
export function checkStoreIntoStack(processor: Processor, store: Decoded, address: number, fp: number): void {
  const {memory} = processor;
  let frame = innermostFrame(memory, fp);
  for (let count = 0; frame !== undefined && address < frame && count < MOST_FRAMES_SEARCHED; count++) {
    if (address >= frame - HEADER_SIZE) return processor.warn(store, {kind: 'store-into-header', address, fp: frame});
    frame = frameOutside(memory, frame);
  }
  if (store.opcode === Opcode.Store) processor.warn(store, {kind: 'store-into-stack', address});
}

/** For a call that finds fewer words above FP than it has arguments, and so reaches into its caller's frame. */
export function checkShortCall(processor: Processor, call: Decoded, sp: number, fp: number): void {
  const {registers} = processor;
  const [count, found] = [call.argumentCount, sp - Math.max(fp, processor.memory.stackBase)];
  if (count > 0) processor.warn(call, {kind: 'too-few-arguments', count, found, fp});
  processor.recordCalls(fp);
  registers.calls = recordsUpTo(registers.calls, sp);
}
