// The words that the program has stored above the stack: its variables first, and then each array.
import type {Cell, Glossary, Location, Pane, Row, RowPosition, Section, Tone} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {MEMORY} from '../runtime/accesses.js';
import type {MachineState} from './frames.js';
import type {Listing} from './listing.js';
import {withPointee, type NamedWords} from './memory-names.js';

const GLOSSARY: Glossary = [
  ['Memory', 'The words that the program has stored above the stack, with the names that it uses for them.'],
  [
    'arr[2]',
    'The word 2 past arr, a constant that the program adds to for loadi or storei. A folded array lists its items from arr[0].',
  ],
];

export function wordCell(word: Int, tone: Tone): Cell {
  return {text: String(word), integer: word, tone};
}

export function memoryPane({memory}: MachineState, listing: Listing, stored: readonly number[]): Pane {
  const {memoryNames, addressFlow} = listing;
  const byArray = new Map<NamedWords | undefined, number[]>([[undefined, []]]);
  for (const address of stored) {
    const named = memoryNames.around(address);
    const array = named?.isArray ? named : undefined;
    if (!byArray.has(array)) byArray.set(array, []);
    byArray.get(array)!.push(address);
  }
  const groups = [...byArray].filter(([, addresses]) => addresses.length > 0);

  function variableRow(address: number): Row {
    const word = memory.peek(address);
    const name = memoryNames.nameOf(address) ?? `mem[${address}]`;
    const pointee = memoryNames.pointee(word, addressFlow.inVariable(address));
    return {
      address,
      name,
      value: wordCell(word, 'strong'),
      note: pointee && `address of ${pointee}`,
      brief: pointee && `${name} = ${withPointee(word, pointee)}`,
      location: {area: MEMORY, index: address},
    };
  }

  /** Among others an item needs its index only once some word before it has been skipped. */
  function itemRow(address: number, position: number, {from}: NamedWords): Row {
    const [word, index] = [memory.peek(address), address - from];
    return {...variableRow(address), brief: index === position ? String(word) : `[${index}] = ${word}`};
  }

  function section(index: number): Section {
    const [array, addresses] = groups[index]!;
    return {
      title: array?.name,
      rowCount: addresses.length,
      row: (position) => (array ? itemRow(addresses[position]!, position, array) : variableRow(addresses[position]!)),
      variables: 'all',
    };
  }

  function find({index: address}: Location): RowPosition | undefined {
    const section = groups.findIndex(([, addresses]) => addresses.includes(address));
    return section < 0 ? undefined : {section, row: groups[section]![1].indexOf(address)};
  }

  return {
    title: 'Memory',
    place: 'names',
    glossary: GLOSSARY,
    nouns: ['word', 'array'],
    sectionCount: groups.length,
    section,
    find,
    onPaper: {
      how: 'Each word that has been stored above the stack, as address = value. Every other word is 0.',
      items: () => stored.map((address) => `${address} = ${memory.peek(address)}`),
    },
  };
}
