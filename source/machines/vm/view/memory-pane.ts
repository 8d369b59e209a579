// The data, and the words that the program has stored above the stack: its variables first, and then each array.
import {printableJson} from '../../../core/text/characters.js';
import {asCharacter} from '../../../core/text/integers.js';
import type {Cell, Glossary, Location, Pane, Row, RowPosition, Section, Tone} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {isArray, sizeOf, type DataLabel} from '../model/data.js';
import {MEMORY} from '../runtime/accesses.js';
import {textIn} from '../runtime/processor.js';
import type {MachineState} from './frames.js';
import type {Listing} from './listing.js';
import {withPointee, type NamedWords} from './memory-names.js';

const GLOSSARY: Glossary = [
  ['Memory', 'The words under .data, and those that the program has stored above the stack, with its names for them.'],
  [
    'arr[2]',
    'The word 2 past arr, which is a label under .data or a constant that the program adds to for loadi or storei. A folded array lists its items from arr[0].',
  ],
];

export function wordCell(word: Int, tone: Tone): Cell {
  return {text: String(word), integer: word, tone};
}

/** The words of one section. Those of a label are not listed, since there may be millions. */
interface Group {
  readonly array?: Pick<NamedWords, 'name' | 'from'>;
  readonly label?: DataLabel;
  readonly count: number;
  addressAt(row: number): number;
  /** -1 if it is not among them. */
  rowOf(address: number): number;
}

/** No more of a string than this can be seen in a title. */
const LONGEST_TITLE = 200;

function listedGroup(array: NamedWords | undefined, addresses: readonly number[]): Group {
  return {
    array,
    count: addresses.length,
    addressAt: (row) => addresses[row]!,
    rowOf: (address) => addresses.indexOf(address),
  };
}

function stretchGroup(from: number, to: number, label?: DataLabel): Group {
  return {
    array: label,
    label,
    count: to - from,
    addressAt: (row) => from + row,
    rowOf: (address) => (address >= from && address < to ? address - from : -1),
  };
}

function groupsOf({memoryNames, assembly: {data}}: Listing, stored: readonly number[]): Group[] {
  const variables = data.labels.filter((label) => sizeOf(label) > 0 && !isArray(label)).map(({from}) => from);
  const byArray = new Map<NamedWords, number[]>();
  for (const address of stored) {
    const named = memoryNames.around(address);
    if (!named?.isArray) variables.push(address);
    else if (byArray.has(named)) byArray.get(named)!.push(address);
    else byArray.set(named, [address]);
  }
  const unlabelled = stretchGroup(0, data.labels[0]?.from ?? data.words.length);
  return [
    listedGroup(undefined, variables),
    unlabelled,
    ...data.labels.filter(isArray).map((label) => stretchGroup(label.from, label.to, label)),
    ...Array.from(byArray, ([array, addresses]) => listedGroup(array, addresses)),
  ].filter(({count}) => count > 0);
}

export function memoryPane({memory}: MachineState, listing: Listing, stored: readonly number[]): Pane {
  const {memoryNames, addressFlow} = listing;
  const groups = groupsOf(listing, stored);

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
  function itemRow(address: number, position: number, from: number): Row {
    const [word, index] = [memory.peek(address), address - from];
    return {...variableRow(address), brief: index === position ? String(word) : `[${index}] = ${word}`};
  }

  function textSection({name, from, to}: DataLabel): Section {
    const words = Array.from({length: Math.min(to - from, LONGEST_TITLE)}, (_, index) => memory.peek(from + index));
    const isCut = to - from > LONGEST_TITLE && !words.includes(0);
    function row(index: number): Row {
      const word = memory.peek(from + index);
      const item = variableRow(from + index);
      return {...item, note: item.note ?? asCharacter(word)};
    }
    return {title: `${name} ${printableJson(textIn(words))}${isCut ? '…' : ''}`, rowCount: to - from, row};
  }

  function section(index: number): Section {
    const {array, label, count, addressAt} = groups[index]!;
    if (label?.isText) return textSection(label);
    return {
      title: array?.name,
      rowCount: count,
      row: (row) => (array ? itemRow(addressAt(row), row, array.from) : variableRow(addressAt(row))),
      variables: 'all',
    };
  }

  function find({index: address}: Location): RowPosition | undefined {
    const section = groups.findIndex(({rowOf}) => rowOf(address) >= 0);
    return section < 0 ? undefined : {section, row: groups[section]!.rowOf(address)};
  }

  function onPaper(): string[] {
    const data = Array.from({length: memory.stackBase}, (_, address) => address);
    const addresses = [...data.filter((address) => memory.peek(address) !== 0), ...stored];
    return addresses.map((address) => `${address} = ${memory.peek(address)}`);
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
      how: `Each word ${memory.stackBase > 0 ? 'of the data that is not 0, and each ' : ''}that has been stored above the stack, as address = value. Every other word is 0.`,
      items: onPaper,
    },
  };
}
