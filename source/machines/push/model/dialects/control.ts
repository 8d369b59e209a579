// Conditions, loops and combinators on EXEC: what the two dialects share.

import {say} from '../../../../core/text/sentence.js';
import {add, subtract, type Int} from '../../../shared/int64.js';
import {Code} from '../code/code.js';
import {asItems} from '../code/operations.js';
import type {Instruction} from '../instructions/instruction.js';
import {NO_PASSES} from '../instructions/loops.js';
import {INSTRUCTIONS} from '../instructions/table.js';
import {NoOp} from '../state/no-op.js';
import type {Rules} from '../state/rules.js';
import type {State} from '../state/state.js';
import {put} from './dialect.js';
import {operation, multiOperation} from './operation.js';
import {unlessTooLarge} from './sequences.js';

const integer = (value: Int): Code => Code.atom('integer', value);

/** An instruction with an effect of its own, which borrows its signature and sentence from Push 3.0's `model`. */
export function likePush3(model: string, name: string, act: Instruction['act']): Instruction {
  const {signature, description, explain, loop, keepsArguments} = INSTRUCTIONS.get(model)!;
  return {
    name,
    signature,
    description: description.replace(/\b(TRUE|FALSE)\b/g, (word) => word.toLowerCase()),
    explain,
    loop,
    keepsArguments,
    act,
  };
}

export function countingLoops(type: 'exec' | 'code', {spell}: Rules): Instruction[] {
  const [again, quote, dropIndex] = [`${type}_do*range`, 'code_quote', 'integer_pop'].map((name) =>
    Code.atom('instruction', spell(name)),
  ) as [Code, Code, Code];
  const range = (from: Int, to: Int, body: Code): Code =>
    Code.list([integer(from), integer(to), ...(type === 'exec' ? [again, body] : [quote, body, again])]);
  const counted = (word: string, prepare: (body: Code) => Code): Instruction =>
    likePush3(`${type}.DO*${word}`.toUpperCase(), `${type}_do*${word}`, (push, bodies) => {
      const count = push.stacks.integer.peek()!;
      if (count < 1) return NO_PASSES;
      const loop = range(0, subtract(count, 1), prepare(bodies.peek() as Code));
      push.stacks.integer.pop();
      bodies.pop();
      return put(push, 'exec', loop);
    });
  return [
    likePush3(`${type.toUpperCase()}.DO*RANGE`, `${type}_do*range`, (push, bodies) => {
      const {integer: integers} = push.stacks;
      const [body, index, end] = [bodies.peek() as Code, integers.peek(1)!, integers.peek()!];
      const rest = index === end ? undefined : range(add(index, index < end ? 1 : -1), end, body);
      bodies.pop();
      integers.pop();
      if (rest) put(push, 'exec', rest);
      put(push, 'exec', body);
    }),
    counted('count', (body) => body),
    counted('times', (body) => Code.list([dropIndex, ...asItems(body)])),
  ];
}

function whileLoops({spell}: Rules): Instruction[] {
  const again = Code.atom('instruction', spell('exec_while'));
  function queuePass(push: State): void {
    const body = push.stacks.exec.peek();
    put(push, 'exec', again);
    put(push, 'exec', body);
  }
  return [
    {
      name: 'exec_while',
      signature: 'exec → exec exec exec boolean',
      description:
        'Pops a boolean. If it is true, runs the next item and comes round again; if false or missing, drops it.',
      loop: {},
      act: (push, exec) => (push.stacks.boolean.pop() ? queuePass(push) : void exec.pop()),
      explain({had, has, depthBefore}) {
        if (has('exec').length > 0) return say`^takes true, so ^runs ${had('exec')[0]!} and will test again`;
        return say`${depthBefore('boolean') > 0 ? say`^takes false` : say`^finds no boolean`}, so ^drops ${had('exec')[0]!}`;
      },
    },
    {
      name: 'exec_do*while',
      signature: 'exec → exec exec exec',
      description: 'Runs the next item, and then goes on as exec_while.',
      loop: {},
      act: queuePass,
      explain: ({had}) => say`^runs ${had('exec')[0]!}, with a test queued behind it to go round again`,
    },
  ];
}

export function controlInstructions(rules: Rules): Instruction[] {
  const y = Code.atom('instruction', rules.spell('exec_y'));
  const withSentence = (model: string, instruction: Instruction): Instruction => ({
    ...likePush3(model, instruction.name, instruction.act),
    signature: instruction.signature,
  });
  const queued = (push: State, built: Code, ...first: Code[]): Code[] | NoOp => {
    const last = unlessTooLarge(push, built);
    return last instanceof NoOp ? last : [...first, last];
  };
  return [
    ...countingLoops('exec', rules),
    ...whileLoops(rules),
    {
      ...operation(
        'exec_if',
        'exec exec boolean → exec',
        'Of the next two items, runs the first if the boolean is true, else the second.',
        (_, second, first, isTrue) => (isTrue ? first : second),
      ),
      explain: ({had}) =>
        say`^takes ${had('boolean')[0]!}, so ^keeps ${had('exec').at(had('boolean')[0] === 'true' ? 1 : 0)!} and ^drops ${had('exec').at(had('boolean')[0] === 'true' ? 0 : 1)!}`,
    },
    {
      ...multiOperation(
        'exec_when',
        'exec boolean → exec',
        'Runs the next item if the boolean is true, else drops it.',
        (_, body, isTrue) => (isTrue ? [body] : []),
      ),
      explain: ({had}) =>
        say`^takes ${had('boolean')[0]!}, so ${had('boolean')[0] === 'true' ? say`^keeps` : say`^drops`} ${had('exec')[0]!}`,
    },
    withSentence(
      'EXEC.K',
      operation('exec_k', 'exec exec → exec', '', (_, _second, first) => first),
    ),
    withSentence(
      'EXEC.S',
      multiOperation('exec_s', 'exec exec exec → exec exec exec', '', (push, z, second, x) =>
        queued(push, Code.list([second, z]), x, z),
      ),
    ),
    {
      ...multiOperation(
        'exec_y',
        'exec → exec exec',
        'Runs the next item x, and then (exec_y x): a loop with no end of its own.',
        (push, x) => queued(push, Code.list([y, x]), x),
      ),
      loop: {},
      explain: ({had}) => say`^runs ${had('exec')[0]!}, queued to go round again`,
    },
    operation('code_append', 'code code → code', 'The items of b, then those of a.', (push, a, b) =>
      unlessTooLarge(push, Code.list([...asItems(b), ...asItems(a)])),
    ),
  ];
}
