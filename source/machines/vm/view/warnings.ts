// Puts warnings into words, and finds those that the source alone shows.
import type {Warning} from '../../../core/machine.js';
import {listed} from '../../../core/text/words.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import type {RuntimeWarning} from '../runtime/processor.js';
import {headerWord} from './frames.js';
import type {Listing} from './listing.js';

const DATA_ADVICE = 'Declare variables under .data, where the stack cannot reach them.';

function wordAt(address: number, {memoryNames}: Listing): string {
  const name = memoryNames.nameOf(address);
  return name === undefined ? `address ${address}` : `${name} (address ${address})`;
}

export function warningText(warning: RuntimeWarning, listing: Listing): string {
  switch (warning.kind) {
    case 'pop-below-frame': {
      const {isReturn, definition} = warning.instruction;
      const advice = isReturn
        ? 'Push a result before it.'
        : 'Arguments are not on top of the stack: copy them there with loadarg.';
      return `${definition!.mnemonic} pops below FP, into the frame's own header. ${advice}`;
    }
    case 'store-into-stack':
      return `This stores into ${wordAt(warning.address, listing)}, which is in the live stack, and overwrites what is there. ${DATA_ADVICE}`;
    case 'store-into-header':
      return `This stores into address ${warning.address}, which is in the live stack. It is a frame's ${headerWord(warning.fp, warning.address)}, which ret will need.`;
    case 'stack-over-variables': {
      const words = warning.addresses.slice(0, HEADER_SIZE).map((address) => wordAt(address, listing));
      return `The stack has grown over ${listed(words)}, and overwrites what was stored there. ${DATA_ADVICE}`;
    }
    case 'too-few-arguments': {
      const {count, found} = warning;
      const pushed = found > 0 ? `only ${found}` : 'none';
      const verb = found > 1 ? 'were' : 'was';
      return `This call says that it has ${count} argument${count === 1 ? '' : 's'}, but ${pushed} ${verb} pushed.`;
    }
  }
}

/** Warns of a load or store at a label. Code is kept apart from memory, so neither can reach what is written there. */
export function labelWarnings(listing: Listing): Warning[] {
  const {assembly, code} = listing;
  // Following addresses through a program takes time, which most plain runs can be spared.
  const pushesLabel = assembly.statements.some(
    ({address}) => code.decoded[address]!.opcode === Opcode.Push && listing.symbolAt(address)?.isLabel,
  );
  return assembly.statements.flatMap(({address, span, operands: [operand]}): Warning[] => {
    const {loads, stores} = code.decoded[address]!.definition ?? {};
    const addressing = loads ?? stores;
    const symbol = listing.symbolAt(address);
    if (addressing === 'mem' && symbol?.isLabel) {
      const {text} = operand!;
      const message = `${text} labels a place in the code, which load and store cannot reach: they use memory. For a variable, write \`.const ${text} 100\` and store its first value.`;
      return [{span: operand, message}];
    }
    const bases = addressing === 'indirect' && pushesLabel ? listing.addressFlow.basesUsedAt(address) : undefined;
    const label = bases?.find((base) => base.symbol?.isLabel)?.symbol!.name;
    if (label === undefined) return [];
    const message = `${label} labels a place in the code, which loadi and storei cannot reach: they use memory. For an array, write \`.const ${label} 100\` and store its items.`;
    return [{span, message}];
  });
}
