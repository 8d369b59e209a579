// What alloc, free and resize do, and the search for blocks that have been lost.
import type {Int} from '../../shared/int64.js';
import {sizeOf, type Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {arrayOf, type Type} from '../model/types.js';
import * as faults from './faults.js';
import type {Processor} from './processor.js';

/** A function such as calloc, or a program's own wrapper of it, does not know the type. Its callers are asked. */
const CALLERS_ASKED = 4;

function typeOfItems(processor: Processor, instruction: Decoded, fp: number): Type | undefined {
  let asked = 0;
  let type: Type | undefined;
  for (const {notes} of processor.callers(instruction, fp)) {
    type = notes.allocates ?? type;
    // The program knows better than the library, to which a block is only words.
    if ((type && !notes.isLibrary) || asked++ === CALLERS_ASKED) break;
  }
  return type;
}

/** A new block, which takes the place of `old` if there is one. Undefined if there is no room. */
export function allocate(
  processor: Processor,
  instruction: Decoded,
  fp: number,
  size: Int,
  old?: Block,
): Block | undefined {
  const {heap} = processor.memory;
  const item = typeOfItems(processor, instruction, fp);
  const isStruct = item?.kind === 'struct' && size <= item.size;
  const name = isStruct ? item.name : 'block';
  const block = old ? heap.resize(old, size, name) : heap.allocate(size, name);
  if (!block) return undefined;
  block.madeAt = processor.ownCode(instruction, fp);
  if (old) old.freedAt = block.madeAt;
  if (item) block.type = isStruct ? item : arrayOf(item, Math.floor(sizeOf(block) / Math.max(1, item.size)));
  return block;
}

/** The block that `free` or `resize` is given, or undefined for 0. Faults if it is anything but a live block. */
export function blockToFree(processor: Processor, slot: number): Block | undefined {
  const {heap, words, shadow} = processor.memory;
  const [address, tag] = [words[slot]!, shadow?.tags[slot]];
  if (address === 0 && tag?.kind !== 'unset') return undefined;
  const block = heap.blocks[Number(address) - heap.base];
  // A dangling pointer may have the address of a block that came later.
  if (block && (tag === undefined || (tag.kind === 'heap' && (tag.whole ?? tag) === block))) return block;
  throw new faults.PointerFault('bad-free', address, tag);
}

export function free(processor: Processor, instruction: Decoded, fp: number, block: Block, step: number): void {
  block.freedAt = processor.ownCode(instruction, fp);
  block.freedStep = step;
  processor.memory.heap.free(block);
}

/** Warns of the blocks that cannot be reached from the data or the stack, once for each place that allocated some. */
export function checkLeaks(processor: Processor, sp: number): void {
  const {memory} = processor;
  if (memory.heap.count === 0 || !memory.shadow) return;
  const reached = new Set<Block>();
  function reachFrom(from: number, to: number): void {
    for (let address = from; address < to; address++) {
      // An address that has been through bitwise arithmetic has lost its tag, and is known by its value alone.
      const tag = memory.tagAt(address) ?? memory.heap.blocks[Number(memory.peek(address)) - memory.heap.base];
      if (tag?.kind === 'heap' && memory.heap.isLive(tag.whole ?? tag)) reached.add(tag.whole ?? tag);
    }
  }
  reachFrom(0, sp);
  for (const address of memory.storedFrom(sp)) reachFrom(address, address + 1);
  // A loop over a set also visits what is added on the way.
  for (const {from, to} of reached) reachFrom(from, to);

  const lost = new Map<number, Block[]>();
  for (const block of memory.heap.blocks) {
    if (!block || reached.has(block)) continue;
    if (!lost.has(block.madeAt)) lost.set(block.madeAt, []);
    lost.get(block.madeAt)!.push(block);
  }
  if (lost.size > 0) processor.warnOfLeaks(lost);
}
