// The panes of the variables that are outside the stack: Memory and Globals.
import {briefText, namedText} from '../core/call-text.js';
import type {Location} from '../core/location.js';
import {
  firstOf,
  isCompound,
  listOf,
  type Block,
  type Frame,
  type List,
  type Part,
  type Variable,
} from '../core/state.js';
import {asCharacter} from '../core/text/integers.js';
import {firstWhere} from '../core/text/search.js';
import {oneSection, type Pane, type Row, type RowPosition, type Section} from '../core/view.js';
import {valueRow} from './rows.js';

/** No more of a call's variables than this are followed into the heap. */
const MOST_FOLLOWED = 20;

function holds({location, size = 1}: Variable, {area, index}: Location): boolean {
  return area === location.area && index >= location.index && index < location.index + size;
}

const addressedRow = (part: Part): Row => ({...valueRow(part), address: part.location!.index});

function scalarSection(variables: readonly Variable[]): Section {
  return {rowCount: variables.length, row: (index) => addressedRow(variables[index]!), variables: 'all'};
}

/** The word at an address in an array or a record, however deeply it is nested. */
function wordAt(whole: Part, address: number): Part {
  let part = whole;
  while (isCompound(part.value) && part.value.parts.length > 0) {
    const {parts} = part.value;
    part = parts.at(Math.max(0, firstWhere(parts.length, (index) => parts.at(index)!.location!.index > address) - 1))!;
  }
  return part;
}

/** A section with a row for each word. */
function compoundSection(variable: Variable & Pick<Block, 'fate' | 'cause'>, isOnHeap: boolean): Section {
  const {name, value, location, size = 1, fate, cause} = variable;
  const parts = isCompound(value) ? value.parts : [];
  const last = parts.at(parts.length - 1);
  const isText = value.kind === 'characters';
  // A plain list of numbers can be written without its indices.
  const isPacked = value.kind !== 'fields' && (last === undefined || !isCompound(last.value));
  function row(index: number): Row {
    const word = wordAt(variable, location.index + index);
    const {integer} = word.value;
    // A list or a tree is read most easily with a line for each block.
    const own = {...addressedRow(word), ...(isOnHeap && {routine: 'word'})};
    if (!isPacked)
      return {...own, brief: namedText(word.name.slice(name.length).replace(/^\./, ''), briefText(word.value))};
    return {
      ...own,
      routine: 'word',
      note: own.note ?? (isText && integer !== undefined ? asCharacter(integer) : undefined),
    };
  }
  return {
    title: isText ? `${name} ${value.text}` : name,
    // A block is known by its name, and its long address would take the room of its values.
    tag: fate ? {text: fate, tone: 'warning'} : isOnHeap ? undefined : {text: `at ${location.index}`, tone: 'faint'},
    cause,
    rowCount: last ? Math.min(size, last.location!.index + (last.size ?? 1) - location.index) : 0,
    row,
    variables: isText ? [] : 'all',
    isPacked,
  };
}

/** The blocks that a call is working on: those that the top of its stack points to, and then its variables. */
function blocksPointedTo({slots, variables = []}: Frame): Block[] {
  const top = listOf(slots.length, (depth) => slots.at(slots.length - 1 - depth)!);
  const held = [...firstOf(top, 2).filter(({name}) => name === undefined), ...firstOf(variables, MOST_FOLLOWED)];
  return held.flatMap(({value}) => (value.kind === 'reference' && value.target.kind === 'block' ? [value.target] : []));
}

/** The variables of one word first, then a section for each array or record, and then for each block on the heap. */
export function memoryPane(memory: readonly Variable[], heap: List<Block> = [], running?: Frame): Pane {
  const scalars = memory.filter(({value}) => !isCompound(value));
  const compounds = memory.filter(({value}) => isCompound(value));
  const firstCompound = scalars.length > 0 ? 1 : 0;
  const firstBlock = firstCompound + compounds.length;
  const variableOf = (section: number): Variable =>
    section < firstBlock ? compounds[section - firstCompound]! : heap.at(section - firstBlock)!;
  const section = (index: number): Section =>
    index < firstCompound ? scalarSection(scalars) : compoundSection(variableOf(index), index >= firstBlock);

  function find(location: Location): RowPosition | undefined {
    const scalar = scalars.findIndex((each) => holds(each, location));
    if (scalar >= 0) return {section: 0, row: scalar};
    const compound = compounds.findIndex((each) => holds(each, location));
    const block = firstWhere(heap.length, (index) => heap.at(index)!.location.index > location.index) - 1;
    if (compound < 0 && block < 0) return undefined;
    const index = compound >= 0 ? firstCompound + compound : firstBlock + block;
    const row = location.index - variableOf(index).location.index;
    return row < section(index).rowCount ? {section: index, row} : undefined;
  }

  const inUse =
    running && heap.length > 0 ? blocksPointedTo(running).flatMap(({location}) => find(location) ?? []) : [];
  const titles = inUse.filter(({section}) => section >= firstBlock).map(({section}) => ({section, row: -1}));
  return {
    title: 'Memory',
    current: titles[0]?.section,
    preferred: titles,
    place: 'names',
    nouns: ['word', heap.length > 0 ? 'block' : 'array'],
    sectionCount: firstBlock + heap.length,
    section,
    find,
  };
}

/** A function that stands under its own name says less than a value that the program has worked out. */
function isDefinition({name, value}: Variable): boolean {
  const target = value.kind === 'reference' ? value.target : undefined;
  return target?.kind === 'function' && target.name === name && !target.closesOver?.capture;
}

/** The values first. The functions come last, and are only counted until the pane is picked. */
export function globalsPane(variables: readonly Variable[]): Pane {
  const values = variables.filter((each) => !isDefinition(each));
  const ordered = [...values, ...variables.filter(isDefinition)];
  const row = (at: number): Row => ({...valueRow(ordered[at]!), routine: at < values.length ? undefined : 'function'});
  function find(location: Location): RowPosition | undefined {
    const row = ordered.findIndex((each) => holds(each, location));
    return row < 0 ? undefined : {section: 0, row};
  }
  return {
    title: 'Globals',
    place: 'names',
    whenBehind: 'joins',
    nouns: ['variable'],
    ...oneSection({rowCount: ordered.length, row, variables: [...values.keys()]}),
    find,
    glossary: [
      [
        'Globals',
        'The variables assigned outside any function. "holds #1" marks a function that holds closure frame #1.',
      ],
    ],
  };
}
