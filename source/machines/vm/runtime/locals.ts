// Addresses of arguments and locals, which last only as long as their call.
import {Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE} from '../model/instructions.js';
import {innermostFrame} from './call-record.js';
import type {Memory, Words} from './memory.js';
import {neverSet, type Tag} from './shadow.js';

/**
 * The mark of the call whose frame is at `fp`. It is the tag of the frame's first header word, so the next call to use
 * that word removes it.
 */
export function markOfCall(memory: Memory, fp: number, {notes: {owner}}: Decoded): Block | undefined {
  if (innermostFrame(memory, fp) === undefined) return undefined;
  const known = memory.tagAt(fp - HEADER_SIZE);
  if (known?.kind === 'call') return known;
  const mark = new Block('call', owner?.name ?? 'a function', fp);
  mark.madeAt = Number(memory.peek(fp - 1)) - 1;
  memory.shadow!.set(fp - HEADER_SIZE, mark);
  return mark;
}

/** The variable around the argument or local at `address`, which is the one that an instruction's operand gives. */
export function blockOfSlot(memory: Memory, fp: number, instruction: Decoded, address: number): Block {
  const {
    operand,
    notes: {variable, owner},
  } = instruction;
  const from = variable ? address - (Number(operand) - variable.offset) : address;
  const size = variable?.type.size === Infinity ? fp - HEADER_SIZE - from : variable?.type.size;
  const block = new Block('local', variable?.name ?? `${address < fp ? 'arg' : 'local'} ${operand}`, from, size);
  block.type = variable?.type;
  if (variable && variable.to < owner!.end) block.scopeEnd = variable.to;
  block.call = markOfCall(memory, fp, instruction);
  return block;
}

/** The tag that `loadlocal` or `loadarg` copies. */
export function tagOfLocal(memory: Memory, fp: number, instruction: Decoded, address: number): Tag {
  const tag = memory.shadow!.tags[address];
  if (tag?.kind !== 'unset') return tag;
  const {isLibrary, variable} = instruction.notes;
  const isOwn = !isLibrary && variable !== undefined && !variable.isTemporary;
  return neverSet(tag, blockOfSlot(memory, fp, instruction, address), address, isOwn);
}

/** False for a block that has been freed, and for a local of a call that has returned. */
export function isLive(block: Block, memory: Words, fp: number): boolean {
  const {kind, call, whole} = block;
  if (kind === 'heap') return memory.heap.isLive(whole ?? block);
  return call === undefined || (call.from <= fp && memory.tagAt(call.from - HEADER_SIZE) === call);
}

/** Whether a local's function has gone past the end of its `.block`. Only the running call and its caller are looked at. */
export function isOutOfScope(block: Block, memory: Words, fp: number, instruction: Decoded): boolean {
  const {scopeEnd, call} = block.whole ?? block;
  if (scopeEnd === undefined || call === undefined) return false;
  if (call.from === fp) return instruction.address >= scopeEnd;
  return call.from === memory.peek(fp - 2) && memory.peek(fp - 1) > scopeEnd;
}
