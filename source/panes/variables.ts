// The panes of the variables that are outside the stack: Memory and Globals.
import type {Location} from '../core/location.js';
import {isCompound, type Part, type Variable} from '../core/state.js';
import {asCharacter} from '../core/text/integers.js';
import {oneSection, type Pane, type Row, type RowPosition, type Section} from '../core/view.js';
import {valueRow} from './rows.js';

function holds({location, size = 1}: Variable, {area, index}: Location): boolean {
  return area === location.area && index >= location.index && index < location.index + size;
}

const addressedRow = (part: Part): Row => ({...valueRow(part), address: part.location!.index});

function scalarSection(variables: readonly Variable[]): Section {
  return {rowCount: variables.length, row: (index) => addressedRow(variables[index]!), variables: 'all'};
}

function arraySection({name, value, location}: Variable): Section {
  const parts = isCompound(value) ? value.parts : [];
  const isText = value.kind === 'characters';
  function row(index: number): Row {
    const item = parts.at(index)!;
    const own = {...addressedRow(item), routine: 'word'};
    return isText ? {...own, note: own.note ?? asCharacter(item.value.integer!)} : own;
  }
  return {
    title: isText ? `${name} ${value.text}` : name,
    tag: {text: `at ${location.index}`, tone: 'faint'},
    rowCount: parts.length,
    row,
    variables: isText ? [] : 'all',
    isPacked: true,
  };
}

/** The variables of one word first, and then a section for each array. */
export function memoryPane(memory: readonly Variable[]): Pane {
  const scalars = memory.filter(({value}) => !isCompound(value));
  const arrays = memory.filter(({value}) => isCompound(value));
  const firstArray = scalars.length > 0 ? 1 : 0;

  function find(location: Location): RowPosition | undefined {
    const row = scalars.findIndex((each) => holds(each, location));
    if (row >= 0) return {section: 0, row};
    const array = arrays.findIndex((each) => holds(each, location));
    return array < 0 ? undefined : {section: firstArray + array, row: location.index - arrays[array]!.location.index};
  }

  return {
    title: 'Memory',
    place: 'names',
    nouns: ['word', 'array'],
    sectionCount: firstArray + arrays.length,
    section: (index) => (index < firstArray ? scalarSection(scalars) : arraySection(arrays[index - firstArray]!)),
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
