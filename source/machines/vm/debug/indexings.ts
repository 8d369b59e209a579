// Follows each variable's value on the stack, to see whether it ends up being added to an address.
import type {Follower} from '../../../core/parts.js';
import type {Indexing} from '../../../core/state.js';
import {Opcode} from '../model/instructions.js';
import {addressUsed, MEMORY, wordsWritten} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';

/** A word on the stack is a variable's value, times `stride`, give or take a constant. */
interface Source {
  readonly variable: number;
  readonly stride: number;
}

export function followIndexings(note: (indexing: Indexing) => void, processor: Processor): Follower {
  const {registers, memory} = processor;
  /** By address on the stack. */
  const sources = new Map<number, Source | undefined>();

  function sourceOfSum(below: number, a: number, b: number, isAddress: readonly boolean[]): Source | undefined {
    const [first, second] = [sources.get(below), sources.get(below + 1)];
    if (isAddress[0] === isAddress[1]) return first && second ? undefined : (first ?? second);
    const [array, index] = isAddress[0] ? [a, second] : [b, first];
    if (index)
      note({array: {area: MEMORY, index: array}, index: {area: MEMORY, index: index.variable}, stride: index.stride});
    return undefined;
  }

  return (isEdit) => {
    if (isEdit) return () => sources.clear();
    const instruction = processor.code.at(registers.ip, undefined);
    const {opcode, definition} = instruction;
    const below = registers.sp - 2;
    const [a, b] = [Number(memory.peek(below)), Number(memory.peek(below + 1))];
    const [first, second] = [sources.get(below), sources.get(below + 1)];
    const tags = [memory.tagAt(below), memory.tagAt(below + 1)];
    const [variable, {from, to}] = [addressUsed(processor, instruction), wordsWritten(processor, instruction)];

    function results(): (Source | undefined)[] {
      if (opcode === Opcode.Dup) return [second];
      if (opcode === Opcode.Swap) return [second, first];
      if (definition?.loads && definition.loads !== 'indirect') return [{variable: variable!, stride: 1}];
      if (opcode === Opcode.Subtract && !second) return [first];
      if (opcode === Opcode.Multiply && first && !second) return [{...first, stride: first.stride * b}];
      if (opcode === Opcode.SignExtend || opcode === Opcode.ZeroExtend) return [second];
      if (opcode !== Opcode.Add) return [];
      const sum = memory.tagAt(below);
      return [
        sourceOfSum(
          below,
          a,
          b,
          tags.map((tag) => sum !== undefined && tag?.name === sum.name),
        ),
      ];
    }

    return () => {
      const written = results();
      for (let address = from; address < to; address++) {
        if (written[address - from]) sources.set(address, written[address - from]);
        else sources.delete(address);
      }
    };
  };
}
