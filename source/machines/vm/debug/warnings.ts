// Puts warnings into words, and finds those that the source alone shows.
import type {Cause} from '../../../core/location.js';
import type {Warning} from '../../../core/machine.js';
import {listed, plural} from '../../../core/text/words.js';
import {sizeOf, type Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE} from '../model/instructions.js';
import type {Processor, RuntimeWarning} from '../runtime/processor.js';
import {headerWord} from './call-stack.js';
import type {Listing} from './listing.js';
import {isToldByWords, MemoryMistakes} from './memory-mistakes.js';
import {freeingOf} from './memory-names.js';

const DATA_ADVICE = 'Declare variables under .data, where the stack cannot reach them.';

function wordAt(address: number, {memoryNames}: Listing): string {
  const name = memoryNames.nameOf(address);
  return name === undefined ? `address ${address}` : `${name} (address ${address})`;
}

/** Says what an address is, which was counted from a label and lies outside it. */
export function outOfBounds(address: number, label: Block, listing: Listing): string {
  const {data} = listing.assembly;
  const isData = address >= 0 && address < data.words.length;
  const name = isData ? listing.memoryNames.nameOf(address) : undefined;
  const reached = name ?? `address ${address}${address >= data.words.length ? ', past the end of the data' : ''}`;
  const size = sizeOf(label);
  const extent =
    size === 1 ? 'is only one word' : `has ${plural(size, 'word')}, ${label.name}[0] to ${label.name}[${size - 1}]`;
  return `${label.name}[${address - label.from}] is ${reached}: ${label.name} ${extent}.`;
}

export function warningText(
  warning: RuntimeWarning,
  instruction: Decoded,
  processor: Processor,
  listing: Listing,
): string {
  const mistakes = new MemoryMistakes(processor, listing, instruction);
  switch (warning.kind) {
    case 'pop-below-frame': {
      const {isReturn, definition} = instruction;
      const advice = isReturn
        ? 'Push a result before it.'
        : 'Arguments are not on top of the stack: copy them there with loadarg.';
      return `${definition!.mnemonic} pops below FP, into the frame's own header. ${advice}`;
    }
    case 'store-into-stack':
      return `This stores into ${wordAt(warning.address, listing)}, which is in the live stack, and overwrites what is there. ${DATA_ADVICE}`;
    case 'swapped-store':
      return `This stores an address in ${warning.label.name} into address ${warning.address}, which is a plain number. storei takes its address from the top: push the value first, and then the address.`;
    case 'store-into-header':
      return `This stores into address ${warning.address}, which is in the live stack. It is a frame's ${headerWord(warning.fp, warning.address)}, which ret will need.`;
    case 'stack-over-variables': {
      const words = warning.addresses.slice(0, HEADER_SIZE).map((address) => wordAt(address, listing));
      return `The stack has grown over ${listed(words)}, and overwrites what was stored there. ${DATA_ADVICE}`;
    }
    case 'out-of-bounds':
      return isToldByWords(warning.block)
        ? outOfBounds(warning.address, warning.block, listing)
        : mistakes.outOfBounds(warning.address, warning.block);
    case 'dangling':
      return mistakes.dangling(warning.address, warning.block);
    case 'out-of-scope':
      return mistakes.outOfScope(warning.address, warning.block);
    case 'read-only':
      return mistakes.readOnly(warning.block);
    case 'unset':
      return mistakes.unset(warning.tag, warning.use);
    case 'overflow':
      return mistakes.overflow(warning.a, warning.b, warning.exact);
    case 'shift':
      return mistakes.shift(warning.count);
    case 'leak':
      return mistakes.leak(warning.blocks);
    case 'access-to-code':
      return `${warning.block.name} labels a place in the code, which loadi and storei cannot reach: they use memory. For an array, move its line between .data and .text.`;
    case 'too-few-arguments': {
      const {count, found} = warning;
      const pushed = found > 0 ? `only ${found}` : 'none';
      const verb = found > 1 ? 'were' : 'was';
      return `This call says that it has ${count} argument${count === 1 ? '' : 's'}, but ${pushed} ${verb} pushed.`;
    }
  }
}

export function causeOf(warning: RuntimeWarning | undefined): Cause | undefined {
  return warning?.kind === 'dangling' ? freeingOf(warning.block) : undefined;
}

/** Warns of a load or store at a label. Code is kept apart from memory, so neither can reach what is written there. */
export function labelWarnings({assembly, code}: Listing): Warning[] {
  return [...assembly.tags].flatMap(([address, label]): Warning[] => {
    const {loads, stores} = code.decoded[address - 1]!.definition ?? {};
    if ((loads ?? stores) !== 'mem' || label.kind !== 'code') return [];
    const message = `${label.name} labels a place in the code, which load and store cannot reach: they use memory. For a variable, move its line between .data and .text, or name an address with .const.`;
    return [{span: assembly.table.span(address), message}];
  });
}
