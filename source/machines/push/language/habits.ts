// Advice for words that students bring from other languages, such as + and IF, which Push 3.0 takes for names.

import {adviceFrom, type Habits} from '../../shared/habits.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {TYPE_NAMES} from '../model/state/types.js';

const needsType = (word: string): string =>
  `An instruction begins with its type: write \`INTEGER.${word}\` or \`FLOAT.${word}\`.`;

// prettier-ignore
export const BARE_WORDS: Habits = [
  ['+ ADD PLUS', needsType('+')],
  ['- SUB MINUS', needsType('-')],
  ['* MUL MULT TIMES', needsType('*')],
  ['/ DIV', needsType('/')],
  ['% MOD', needsType('%')],
  ['< LT', needsType('<')],
  ['> GT', needsType('>')],
  ['= == EQ', needsType('=')],
  ['<= LE LTE', 'Write `INTEGER.> BOOLEAN.NOT`.'],
  ['>= GE GTE', 'Write `INTEGER.< BOOLEAN.NOT`.'],
  ['!= <> NE', 'Write `INTEGER.= BOOLEAN.NOT`.'],
  ...['DUP', 'SWAP', 'ROT', 'MIN', 'MAX'].map((word) => [word, needsType(word)] as const),
  ['POP DROP', needsType('POP')],
  ['AND &&', 'Write `BOOLEAN.AND`.'],
  ['OR ||', 'Write `BOOLEAN.OR`.'],
  ['NOT !', 'Write `BOOLEAN.NOT`.'],
  ['IF ELSE THEN', 'Write the boolean, then EXEC.IF and its two branches: `TRUE EXEC.IF ( 1 ) ( 2 )`.'],
  ['WHILE FOR LOOP REPEAT', 'To repeat, write `3 EXEC.DO*TIMES ( 7 )`, or `1 3 EXEC.DO*RANGE ( INTEGER.DUP )` to count.'],
  ['DEF DEFINE LET', 'Write the name first: `SQUARE EXEC.DEFINE ( INTEGER.DUP INTEGER.* )`.'],
  ['QUOTE', 'Write `CODE.QUOTE ( 1 2 )`.'],
  ['PRINT WRITE', 'Push 3.0 does not print: its result is what it leaves on the stacks.'],
  ['NEG NEGATE', 'Write `-1 INTEGER.*`.'],
  ['INC 1+', 'Write `1 INTEGER.+`.'],
  ['DEC 1-', 'Write `1 INTEGER.-`.'],
  ['NOOP NOP', 'Write `CODE.NOOP`.'],
];

/** What to write in place of an upper-case TYPE.WORD that is not an instruction. */
export function adviceOnInstruction(name: string): string | undefined {
  const [, type = '', word = ''] = /^([^.]*)\.(.*)$/.exec(name) ?? [];
  const target = /^(?:TO|AS|2)_?(INT|FLOAT|BOOL|CODE)/.exec(word)?.[1];
  const conversion = `${TYPE_NAMES.find((each) => each.toUpperCase().startsWith(target!))?.toUpperCase()}.FROM${type}`;
  if (target && INSTRUCTIONS.has(conversion))
    return `A conversion is named for the stack that it pushes onto: write \`${conversion}\`.`;
  const advice = adviceFrom(BARE_WORDS, word);
  if (type === 'FLOAT' && /^Write `INTEGER\.[<>=]/.test(advice ?? '')) return advice!.replace('INTEGER', 'FLOAT');
  // The advice is written for integers, so it would mislead for most other types.
  return type === 'INTEGER' || (type === 'EXEC' && !advice?.includes('type:')) ? advice : undefined;
}
