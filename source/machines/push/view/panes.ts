import {grouped} from '../../../core/text/words.js';
import type {Glossary, Pane} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import type {Processor} from '../runtime/processor.js';
import {definitionArea} from './observe.js';

/** No pane is wider than this, so the text of a row can stop here. */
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
    'Each type has a stack of its own, drawn top first, with its depth beside its name. Empty ones are only named.',
  ],
  ['no-op', 'An instruction that did nothing, most often because a stack lacked its arguments.'],
];

function stackPane(push: Processor, name: string): Pane {
  const {items} = push.stacks[name]!;
  const isExec = name === 'exec';
  return {
    title: name.toUpperCase(),
    note: grouped(items.length),
    glossary: isExec ? GLOSSARY : undefined,
    role: 'shelf',
    weight: isExec ? 3 : /code|string|vector/.test(name) ? 2 : 1,
    columns: [...(isExec ? [{minWidth: 1}] : []), {isValue: true, shrinkPriority: 1}],
    rowCount: items.length,
    row(depth) {
      const index = items.length - 1 - depth;
      const isNext = isExec && depth === 0;
      const value = {
        text: push.show(name, items[index], ROW_LENGTH),
        tone: depth === 0 ? 'strong' : 'plain',
        integer: name === 'integer' ? (items[index] as Int) : undefined,
      } as const;
      return {
        cells: isExec ? [{text: isNext ? '▸' : '', tone: 'pointer'}, value] : [value],
        location: {area: name, index},
        whole: () => push.show(name, items[index], WHOLE_LENGTH),
      };
    },
  };
}

function inputsPane(push: Processor): Pane {
  const {values} = push.inputs;
  return {
    title: 'Inputs',
    glossary: [['Inputs', 'What in1, in2 and so on give, each time that they run.']],
    role: 'detail',
    columns: [{}, {isValue: true, shrinkPriority: 1}],
    rowCount: values.length,
    row: (index) => ({
      cells: [{text: `in${index + 1}`, tone: 'name'}, {text: push.show('code', values[index], ROW_LENGTH)}],
      whole: () => push.show('code', values[index], WHOLE_LENGTH),
    }),
  };
}

function definitionsPane(push: Processor): Pane {
  const {definitions, dialect} = push;
  const names = [...definitions.keys()];
  return {
    title: dialect ? 'Tags' : 'Definitions',
    glossary: [
      dialect
        ? ['Tags', 'What has been stored under each tag. tagged_N runs the one with the nearest tag from N up.']
        : ['Definitions', 'The names that the program has defined, each with the code that it stands for.'],
    ],
    role: 'detail',
    columns: [
      {shrinkPriority: 1, minWidth: 4},
      {isValue: true, shrinkPriority: 2},
    ],
    rowCount: names.length,
    row(index) {
      const name = names[index]!;
      const code = definitions.get(name)!;
      return {
        cells: [{text: name, tone: 'name'}, {text: push.show('code', code, ROW_LENGTH)}],
        location: {area: definitionArea(name), index: 0},
        whole: () => push.show('code', code, WHOLE_LENGTH),
      };
    },
    rowOf: ({area}) => names.findIndex((name) => definitionArea(name) === area),
    onPaper: {
      how: `Each ${dialect ? 'tag' : 'name that has been defined'} with its code, as ${dialect ? 10 : 'NAME'} = code.`,
      items: () => names.map((name) => `${name} = ${push.show('code', definitions.get(name), WHOLE_LENGTH)}`),
    },
    whenEmpty: 'none',
  };
}

export function panesOf(push: Processor): Pane[] {
  const names = new Set([...ORDER.filter((name) => push.stacks[name]), ...Object.keys(push.stacks)]);
  return [
    ...Array.from(names, (name) => stackPane(push, name)),
    ...(push.inputs.values.length > 0 ? [inputsPane(push)] : []),
    ...(push.definitions.size > 0 ? [definitionsPane(push)] : []),
  ];
}
