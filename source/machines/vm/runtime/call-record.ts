// How each running call was made. A frame tells that itself until something writes into it, so `call` records nothing:
// whatever may write into a frame records the running calls first.
import {MOST_ARGUMENTS} from '../../../core/call-text.js';
import type {Int} from '../../shared/int64.js';
import {HEADER_SIZE} from '../model/instructions.js';
import type {Words} from './memory.js';
import type {Tag} from './shadow.js';

/** It is never changed, so that a snapshot need not copy it. */
export interface CallRecord {
  readonly fp: number;
  readonly returnAddress: Int;
  /** The first arguments, and their tags. */
  readonly passed: readonly Int[];
  readonly tags: readonly Tag[];
  /** Where the call went, if the code has no `call` that tells it. */
  readonly entry?: number;
  /** The address of its `calli`. A call that was typed, or made by an added instruction, has none. */
  readonly site?: number;
  readonly outer?: CallRecord | undefined;
}

/** FP, if there can be a frame there. */
export function innermostFrame(memory: Words, fp: number): number | undefined {
  return fp >= memory.stackBase + HEADER_SIZE && fp <= memory.size ? fp : undefined;
}

/** The FP of the frame that called the one at `fp`, if its header leads to one. */
export function frameOutside(memory: Words, fp: number): number | undefined {
  const outer = memory.peek(fp - 2);
  return typeof outer === 'number' && outer >= memory.stackBase + HEADER_SIZE && outer <= fp - HEADER_SIZE
    ? outer
    : undefined;
}

/** The address of a frame's first argument. Whatever its header says, it does not reach into the frame outside. */
export function firstArgument(memory: Words, fp: number): number {
  const header = fp - HEADER_SIZE;
  return Math.min(header, Math.max(header - Number(memory.peek(header)), frameOutside(memory, fp) ?? memory.stackBase));
}

/** A call as its frame tells it now. */
export function readCall(memory: Words, fp: number, outer?: CallRecord): CallRecord {
  const passed: Int[] = [];
  const tags: Tag[] = [];
  for (let at = firstArgument(memory, fp); at < fp - HEADER_SIZE && passed.length <= MOST_ARGUMENTS; at++) {
    passed.push(memory.peek(at));
    tags.push(memory.tagAt(at));
  }
  return {fp, returnAddress: memory.peek(fp - 1), passed, tags, outer};
}

/** Leaves out the records of the frames above `fp`. */
export function recordsUpTo(records: CallRecord | undefined, fp: number): CallRecord | undefined {
  while (records !== undefined && records.fp > fp) records = records.outer;
  return records;
}

/** Adds a record for each running call that has none yet. */
export function withRunningCalls(records: CallRecord | undefined, memory: Words, fp: number): CallRecord | undefined {
  const unrecorded: number[] = [];
  let frame = innermostFrame(memory, fp);
  for (; frame !== undefined; frame = frameOutside(memory, frame)) {
    records = recordsUpTo(records, frame);
    if (records?.fp === frame) break;
    unrecorded.push(frame);
  }
  if (frame === undefined) records = undefined;
  for (const each of unrecorded.reverse()) records = readCall(memory, each, records);
  return records;
}
