// Finds the steps that are legal, but almost surely bugs. view/warnings.ts puts them into words.
import type {Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {frameOutside, innermostFrame, recordsUpTo} from './call-record.js';
import type {Processor} from './processor.js';

/** A store is compared with the headers of no more frames than this, so that it stays quick in a deep recursion. */
const MOST_FRAMES_SEARCHED = 64;

/** Makes room for a step to write the stack from `from` up to `to`, and warns if variables are kept there. */
export function claimForStack(processor: Processor, instruction: Decoded, from: number, to: number): void {
  const {memory} = processor;
  memory.growStack(to);
  const addresses = memory.variablesIn(from, to);
  if (addresses.length > 0) processor.warn(instruction, {kind: 'stack-over-variables', addresses});
  memory.giveToStack(from, to);
}

/** For a load or store that has `bounds`. */
export function checkBounds(processor: Processor, instruction: Decoded, address: Int): void {
  const labels = instruction.bounds!;
  for (const {from, to} of labels) if (address >= from && address < to) return;
  processor.warn(instruction, {kind: 'out-of-bounds', address: Number(address), labels});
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
