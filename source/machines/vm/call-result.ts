// What an exercise's call gave, in a program that declares the type of its result.
import type {Summary} from '../../core/machine.js';
import {printableJson} from '../../core/text/characters.js';
import type {Listing} from './debug/listing.js';
import {MemoryValues} from './debug/memory-values.js';
import {isInside} from './model/block.js';
import {isCharacter, type Type} from './model/types.js';
import type {Processor} from './runtime/processor.js';

type Result = Pick<Summary, 'result' | 'plainResult'>;

/** The whole string that the word at `slot` points to. Undefined if it points to none that ends inside its block. */
function stringAt({memory}: Processor, slot: number): string | undefined {
  const block = memory.tagAt(slot);
  const bytes: number[] = [];
  if (!block || (block.kind === 'heap' && !memory.heap.isLive(block.whole ?? block))) return undefined;
  for (let address = Number(memory.peek(slot)); isInside(block, address); address++) {
    if (memory.tagAt(address)?.kind === 'unset') return undefined;
    if (memory.peek(address) === 0) return new TextDecoder().decode(Uint8Array.from(bytes));
    bytes.push(Number(memory.peek(address)));
  }
  return undefined;
}

/** The result is all that is on the stack. */
export function typedResult(processor: Processor, listing: Listing, type: Type | undefined): Result {
  if (!type) return {result: 'nothing'};
  const {memory} = processor;
  const slot = memory.stackBase;
  const text = type.kind === 'pointer' && isCharacter(type.to) ? stringAt(processor, slot) : undefined;
  if (text !== undefined) return {result: printableJson(text), plainResult: {text}};

  const result = new MemoryValues(processor, listing.memoryNames).at(slot, type).text;
  if (type.kind === 'struct' || memory.tagAt(slot) !== undefined) return {result};
  const word = memory.peek(slot);
  const isLetter = isCharacter(type) && word >= 0 && word < 0x80;
  return {result, plainResult: {number: String(word), text: isLetter ? String.fromCharCode(Number(word)) : undefined}};
}
