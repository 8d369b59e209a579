import {answersTo} from '../../../core/references.js';
import {UsageError} from '../../../core/text/errors.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {referenceFor} from '../runtime/instruction-set.js';
import type {Listing} from './listing.js';

export interface FoundPlace {
  readonly label: string;
  readonly line?: number;
  readonly address?: number;
  readonly addresses: ReadonlySet<number>;
}

export function placeNames({assembly, code}: Listing): string[] {
  const labels = [...assembly.symbols.values()].filter(({isLabel}) => isLabel);
  return [...labels.map(({name}) => name), ...code.instructions.flatMap((each) => each?.text ?? [])];
}

/** The addresses that a line, `@address`, label or instruction name stands for. */
export function findPlace(text: string, listing: Listing): FoundPlace {
  const {code, assembly, source} = listing;
  const at = (address: number, label: string): FoundPlace => {
    if (address >= code.length) throw new UsageError(`There is no code at ${label}.`);
    return {label, line: listing.lineAt(address), address, addresses: new Set([address])};
  };
  if (/^@\d+$/.test(text)) return at(Number(text.slice(1)), `address ${text.slice(1)}`);
  if (/^\d+$/.test(text)) {
    const line = lineWithCode(source, Number(text), (each) => listing.addressOfLine(each) !== undefined);
    const first = listing.addressOfLine(line)!;
    const start = listing.starts.find((each) => each >= first) ?? first;
    return at(listing.lineAt(start) === line ? start : first, `line ${line}`);
  }
  const name = text.toLowerCase();
  const symbol = assembly.symbols.get(name);
  if (symbol?.isLabel) return at(Number(symbol.value), symbol.name);
  const instruction = code.instructions.findLast((each) => each && answersTo(referenceFor(each), name));
  if (!instruction)
    throw unknownName('place', text, 'a line, a label, an instruction name or @ADDRESS', placeNames(listing));
  const addresses = new Set<number>();
  for (let address = 0; address < code.length; address++)
    if (code.instructionAt(address) === instruction) addresses.add(address);
  return {label: `every ${instruction.text}`, addresses};
}
