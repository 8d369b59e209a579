import type {Location} from '../../../core/location.js';
import {grouped} from '../../../core/text/words.js';
import {oneSection, type Glossary, type Pane, type Row, type RowPosition, type Section} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import type {Code} from '../model/code/code.js';
import {definitionArea} from '../model/state/state.js';
import type {Processor} from '../runtime/processor.js';

/** The text of a row stops here. */
const ROW_LENGTH = 300;
/** How much of a value is shown when the user opens it. */
const WHOLE_LENGTH = 1_000_000;

const ORDER = ['exec', 'integer', 'float', 'boolean', 'name', 'string', 'char', 'code'];

const GLOSSARY: Glossary = [
  [
    'EXEC',
    'The stack of what is left to run, next first. A step takes its top item: a literal goes to its own stack, a list is unpacked, an instruction acts.',
  ],
  [
    'INTEGER, FLOAT…',
    'Each type has a stack of its own, drawn top first, with its depth beside its name. One that the program neither names nor uses is left out.',
  ],
  ['no-op', 'An instruction that did nothing, most often because a stack lacked its arguments.'],
];

/** A long item stops after a whole word, and says that it goes on. */
function rowText(push: Processor, stack: string, item: unknown): string {
  const text = push.show(stack, item, ROW_LENGTH);
  return text.length > ROW_LENGTH ? `${text.slice(0, ROW_LENGTH).replace(/ \S*$/, '')} …` : text;
}

function stackSection(push: Processor, name: string): Section {
  const items = push.stacks[name]!.items.slice();
  function row(depth: number): Row {
    const index = items.length - 1 - depth;
    const text = rowText(push, name, items[index]);
    return {
      value: {
        text,
        tone: depth === 0 ? 'strong' : 'plain',
        integer: name === 'integer' ? (items[index] as Int) : undefined,
      },
      location: {area: name, index},
      whole: () => push.show(name, items[index], WHOLE_LENGTH),
    };
  }
  return {
    title: name.toUpperCase(),
    tag: {text: grouped(items.length), tone: 'faint'},
    rowCount: items.length,
    row,
    variables: 'all',
  };
}

function stacksPane(push: Processor, named: ReadonlySet<string>): Pane {
  const names = [...new Set([...ORDER.filter((name) => push.stacks[name]), ...Object.keys(push.stacks)])];
  const sections = names.map((name) => ({...stackSection(push, name), isShownEmpty: named.has(name)}));
  function find({area, index}: Location): RowPosition | undefined {
    const section = names.indexOf(area);
    const depth = sections[section]?.rowCount ?? 0;
    return index >= 0 && index < depth ? {section, row: depth - 1 - index} : undefined;
  }
  return {
    title: 'Stacks',
    place: 'stack',
    note: 'top first',
    glossary: GLOSSARY,
    nouns: ['item', 'stack'],
    isSideBySide: true,
    sectionCount: sections.length,
    section: (index) => sections[index]!,
    pinned: sections[0]!.rowCount > 0 ? [{section: 0, row: 0}] : [],
    find,
  };
}

function codeRow(push: Processor, name: string, code: Code, location?: Location): Row {
  return {
    name,
    value: {text: rowText(push, 'code', code)},
    location,
    whole: () => push.show('code', code, WHOLE_LENGTH),
  };
}

function inputsPane(push: Processor): Pane {
  const {values} = push.inputs;
  return {
    title: 'Inputs',
    place: 'names',
    glossary: [['Inputs', 'What in1, in2 and so on give, each time that they run.']],
    nouns: ['input'],
    ...oneSection({
      rowCount: values.length,
      row: (index) => codeRow(push, `in${index + 1}`, values[index]!),
      variables: 'all',
    }),
  };
}

function definitionsPane(push: Processor): Pane {
  const {dialect} = push;
  const definitions = [...push.definitions];
  function row(index: number): Row {
    const [name, code] = definitions[index]!;
    return codeRow(push, name, code, {area: definitionArea(name), index: 0});
  }
  function find({area}: Location): RowPosition | undefined {
    const index = definitions.findIndex(([name]) => definitionArea(name) === area);
    return index < 0 ? undefined : {section: 0, row: index};
  }
  return {
    title: dialect ? 'Tags' : 'Definitions',
    place: 'names',
    whenBehind: 'joins',
    glossary: [
      dialect
        ? ['Tags', 'What has been stored under each tag. tagged_N runs the one with the nearest tag from N up.']
        : ['Definitions', 'The names that the program has defined, each with the code that it stands for.'],
    ],
    nouns: [dialect ? 'tag' : 'definition'],
    ...oneSection({rowCount: definitions.length, row, variables: 'all'}),
    find,
    onPaper: {
      how: `Each ${dialect ? 'tag' : 'name that has been defined'} with its code, as ${dialect ? 10 : 'NAME'} = code.`,
      items: () => definitions.map(([name, code]) => `${name} = ${push.show('code', code, WHOLE_LENGTH)}`),
    },
  };
}

/** The `named` stacks are shown even if they stay empty. */
export function panesOf(push: Processor, named: ReadonlySet<string>): Pane[] {
  return [stacksPane(push, named), inputsPane(push), definitionsPane(push)];
}
