// Everything that the two dialects do alike, in Clojush's spelling. What differs is in clojush.ts and propeller.ts.

import type {Instruction} from '../instructions/instruction.js';
import type {Rules} from '../state/rules.js';
import {controlInstructions} from './control.js';
import {DIALECT_STACKS, VECTOR_TYPES, type Dialect} from './dialect.js';
import {booleanAndCharInstructions, conversionsAndAngles, numberInstructions} from './scalars.js';
import {sequenceInstructions, stringInstructions} from './sequences.js';
import {stackInstructions} from './stacks.js';

export const SEQUENCE_TYPES = ['string', ...VECTOR_TYPES];

/** In a genome, how many blocks of code each of these instructions opens after itself. */
// prettier-ignore
const BLOCKS: Readonly<Record<string, number>> = {
  'exec_do*count': 1, 'exec_do*range': 1, 'exec_do*times': 1, 'exec_do*while': 1, exec_dup: 1, exec_dup_times: 1, exec_if: 2,
  exec_k: 2, exec_pop: 1, exec_rot: 3, exec_s: 3, exec_shove: 1, exec_swap: 2, exec_when: 1, exec_while: 1, exec_y: 1,
};

function sharedInstructions(rules: Rules): Instruction[] {
  return [
    ...DIALECT_STACKS.flatMap(stackInstructions),
    ...booleanAndCharInstructions(),
    ...numberInstructions('integer'),
    ...numberInstructions('float'),
    ...conversionsAndAngles(),
    ...SEQUENCE_TYPES.flatMap(sequenceInstructions),
    ...stringInstructions(),
    ...controlInstructions(rules),
  ];
}

interface Definition extends Pick<Dialect, 'name' | 'title' | 'rules'> {
  /** Its own instructions, named as Clojush would name them. Each replaces any shared instruction of that name. */
  own(): Instruction[];
  /** The blocks that its own instructions open. */
  blocks(name: string): number | undefined;
  /** The instructions with a number in their name. */
  numbered(name: string): Instruction | undefined;
}

/** The table is built when it is first wanted, so that a Push 3.0 program does not wait for it. */
export function defineDialect({name, title, rules, own, blocks, numbered}: Definition): Dialect {
  let table: Map<string, Instruction> | undefined;
  const spelt = (each: Instruction): [string, Instruction] => [
    rules.spell(each.name),
    {...each, name: rules.spell(each.name)},
  ];
  const instructions = (): Map<string, Instruction> =>
    (table ??= new Map(
      [...sharedInstructions(rules), ...own()].map(spelt).sort(([a], [b]) => (a < b ? -1 : Number(a > b))),
    ));
  const sharedBlocks = new Map(Object.entries(BLOCKS).map(([each, count]) => [rules.spell(each), count]));
  return {
    name,
    title,
    rules,
    get instructions() {
      return instructions();
    },
    instructionFor: (word) => numbered(word) ?? (word.includes('_') ? instructions().get(word) : undefined),
    blocksOf: (word) => sharedBlocks.get(word) ?? blocks(word) ?? 0,
  };
}
