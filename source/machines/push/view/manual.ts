// An example is made from the instruction's signature: a literal for each thing that it takes.

import type {ManualEntry, Reference} from '../../../core/parts.js';
import {INSTRUCTIONS, stackOfName} from '../model/instructions/instruction-set.js';
import type {Instruction} from '../model/instructions/instruction.js';
import type {Processor} from '../runtime/processor.js';

/** An example's first argument of a type is the first sample of that type, and so on. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  integer: ['7', '2', '1', '3'],
  float: ['0.5', '2.0', '1.5'],
  boolean: ['true', 'false', 'true'],
  name: ['A', 'B', 'C'],
  code: ['( 1 2 )', '( 3 ( 1 2 ) )', '( 4 )'],
  exec: ['( 10 )', '( 20 )', '( 30 )'],
  char: ['\\a', '\\o', '\\n'],
  string: ['"banana"', '"an"', '"o"'],
  vector_integer: ['[2 7 1]', '[4 5]', '[6]'],
  vector_float: ['[2.0 0.5]', '[4.5]', '[6.5]'],
  vector_boolean: ['[true false]', '[false]', '[true]'],
  vector_string: ['["banana" "an"]', '["c"]', '["d"]'],
};

/** Examples for the instructions whose signature alone would give a poor one. */
const SPECIAL_EXAMPLES: readonly (readonly [RegExp, (name: string) => string])[] = [
  [/^CODE.DEFINITION$/, (name) => `A 5 INTEGER.DEFINE NAME.QUOTE A ${name}`],
  [/^NAME.(QUOTE|RANDBOUNDNAME)$/, (name) => `A 5 INTEGER.DEFINE ${name} A`],
  [/^EXEC.Y$/, (name) => `3 ${name} ( 1 INTEGER.- INTEGER.DUP 0 INTEGER.> EXEC.IF ( ) EXEC.POP )`],
  [/exec_y$/, (name) => `${name} (1 ${name.replace('_y', '_pop')})`],
  [/exec_(do.)?while$/, (name) => `false true ${name} (10)`],
  [/^EXEC.DO\*RANGE$|exec_do.range$/, (name) => `1 3 ${name} ( )`],
  [/_from_?string$/, (name) => `"12" ${name}`],
  [/^CODE.INSTRUCTIONS$/, (name) => `${name} CODE.LENGTH`],
];

function exampleOf({name, signature, isIndexed}: Instruction, {dialect}: Processor): string {
  const own = SPECIAL_EXAMPLES.find(([pattern]) => pattern.test(name));
  if (own) return own[1](name);
  const stack = stackOfName(name);
  const written = signature.split('→')[0]!.split(' ').filter(Boolean);
  // An instruction that indexes, counts or empties a stack needs some more items on it.
  const isDeep = isIndexed || /FLUSH|DEPTH|dup_items/i.test(name);
  const takes = isDeep ? [stack, stack, ...written] : written;
  const used = new Map<string, number>();
  const literals = takes.map((type, at) => {
    const count = used.get(type) ?? 0;
    used.set(type, count + 1);
    const isCount = type === 'integer' && takes.indexOf(type) === at && takes.some((each) => each !== 'integer');
    const text = isCount ? '2' : SAMPLES[type]![count % SAMPLES[type]!.length]!;
    const quote = dialect ? (dialect.name === 'clojush' ? 'code_quote ' : '') : 'CODE.QUOTE ';
    return {type, text: (type === 'code' ? quote : '') + text};
  });
  const texts = (isAfter: boolean): string[] =>
    literals.filter(({type}) => (type === 'exec') === isAfter).map(({text}) => text);
  return [...texts(false), name, ...texts(true), ...(name.endsWith('.DEFINE') ? ['A'] : [])].join(' ');
}

export function referencesOf({instructions}: Processor): Reference[] {
  return instructions.map(({name, signature, description}) => ({
    name,
    syntax: signature === '→' ? name : `${name}  (${signature})`,
    description,
  }));
}

const ORDER = ['integer', 'float', 'boolean', 'exec'];

export function manual(push: Processor): ManualEntry[] {
  const {dialect, instructions} = push;
  const settings = {dialect: dialect?.name ?? 'push3', config: 'TOP-LEVEL-PUSH-CODE FALSE', seed: 1};
  const spelt = (text: string): string =>
    dialect ? `(${text.replaceAll('( ', '(').replaceAll(' )', ')')})` : `( ${text.toUpperCase()} )`;
  const entries = referencesOf(push).flatMap((reference, at) => {
    const isAdded = !dialect && !INSTRUCTIONS.has(reference.name);
    return isAdded
      ? []
      : [
          {
            ...reference,
            group: stackOfName(reference.name).toUpperCase(),
            example: spelt(exampleOf(instructions[at]!, push)),
            settings,
          },
        ];
  });
  const rank = ({group}: ManualEntry): number =>
    ORDER.includes(group.toLowerCase()) ? ORDER.indexOf(group.toLowerCase()) : ORDER.length;
  return entries.sort((a, b) => rank(a) - rank(b));
}
