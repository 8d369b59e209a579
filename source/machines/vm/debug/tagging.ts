// Gives the operands and the data of a loaded program their tags, from which the shadow memory takes over.
import type {Assembly} from '../language/assembler.js';
import {isDistance} from '../model/block.js';
import type {Code, Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import type {Memory} from '../runtime/memory.js';
import type {Tag} from '../runtime/shadow.js';

/** Keeping a shadow takes time, so memory gets one only when there is something to put in it. */
export function tagProgram({tags, data, distances}: Assembly, code: Code, memory: Memory): void {
  const isIndirect = ({opcode}: Decoded): boolean => opcode === Opcode.LoadIndirect || opcode === Opcode.StoreIndirect;
  const hasIndirect = code.decoded.some(isIndirect);
  // Without loadi and storei, a constant or a label in the code is never used as an address in memory.
  const mayBeAddress = (tag: Tag): boolean => tag?.kind === 'data' || (tag !== undefined && hasIndirect);

  for (const [address, tag] of tags) {
    const instruction = code.decoded[address - 1];
    const {loads, stores} = instruction?.definition ?? {};
    if (instruction?.opcode === Opcode.Push && mayBeAddress(tag)) {
      instruction.tag = tag;
      memory.useShadow();
    } else if (instruction && (loads ?? stores) === 'mem') {
      const isItem = tag.kind === 'constant' && instruction.operand !== tag.from;
      if (isItem) memory.useShadow();
      if (isItem || tag.kind === 'data') instruction.tag = tag;
    }
  }
  for (const [address, tag] of data.tags) if (mayBeAddress(tag)) memory.useShadow().set(address, tag);
  for (const [end, start] of distances) if (isDistance(end, start)) memory.useShadow().measure(end, start);
}
