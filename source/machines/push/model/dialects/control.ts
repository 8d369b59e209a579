// Conditions, loops and combinators on EXEC: what the two dialects share.

import {say} from '../../../../core/text/sentence.js';
import {add, subtract} from '../../../shared/int64.js';
import {builtInstruction, builtList, rangeBuilder} from '../code/built-code.js';
import {Code} from '../code/code.js';
import {asItems} from '../code/operations.js';
import {INSTRUCTIONS} from '../instructions/instruction-set.js';
import type {Instruction} from '../instructions/instruction.js';
import {NO_PASSES} from '../instructions/loops.js';
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {Rules} from '../state/rules.js';
import type {State} from '../state/state.js';
import {checkRoom, put, putAll} from './dialect.js';
import {multiOperation, operation} from './operation.js';
import {unlessTooLarge} from './sequences.js';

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
  const range = rangeBuilder(spell(`${type}_do*range`), type === 'code' ? spell('code_quote') : undefined);
  const dropIndex = spell('integer_pop');
  const counted = (word: string, prepare: (body: Code, running: Code) => Code): Instruction =>
    likePush3(`${type}.DO*${word}`.toUpperCase(), `${type}_do*${word}`, (push, bodies, _target, _bound, running) => {
      const count = push.stacks.integer.peek()!;
      if (count < 1) return NO_PASSES;
      const loop = range(running, 0, subtract(count, 1), prepare(bodies.peek() as Code, running));
      push.stacks.integer.pop();
      bodies.pop();
      return put(push, 'exec', loop);
    });
  return [
    likePush3(`${type.toUpperCase()}.DO*RANGE`, `${type}_do*range`, (push, bodies, _target, _bound, running) => {
      const {integer: integers} = push.stacks;
      const [body, index, end] = [bodies.peek() as Code, integers.peek(1)!, integers.peek()!];
      const rest = index === end ? undefined : range(running, add(index, index < end ? 1 : -1), end, body);
      bodies.pop();
      integers.pop();
      if (rest) put(push, 'exec', rest);
      put(push, 'exec', body);
    }),
    counted('count', (body) => body),
    counted('times', (body, running) => builtList(running, [builtInstruction(running, dropIndex), ...asItems(body)])),
  ];
}

function whileLoops({spell}: Rules): Instruction[] {
  const again = spell('exec_while');
  function queuePass(push: State, running: Code): void {
    const body = push.stacks.exec.peek();
    put(push, 'exec', builtInstruction(running, again));
    put(push, 'exec', body);
  }
  return [
    {
      name: 'exec_while',
      signature: 'exec → exec exec exec boolean',
      description:
        'Pops a boolean. If it is true, runs the next item and comes round again; if false or missing, drops it.',
      loop: {},
      act: (push, exec, _target, _bound, running) =>
        push.stacks.boolean.pop() ? queuePass(push, running) : void exec.pop(),
      explain({had, has, depthBefore}) {
        if (has('exec').length > 0) return say`^takes true, so ^queues ${had('exec')[0]!} and then another test`;
        return say`${depthBefore('boolean') > 0 ? say`^takes false` : say`^finds no boolean`}, so ^drops ${had('exec')[0]!}`;
      },
    },
    {
      name: 'exec_do*while',
      signature: 'exec → exec exec exec',
      description: 'Runs the next item, and then goes on as exec_while.',
      loop: {},
      act: (push, _source, _target, _bound, running) => queuePass(push, running),
      explain: ({had}) => say`^queues ${had('exec')[0]!} and then a test, to go round again`,
    },
  ];
}

export function controlInstructions(rules: Rules): Instruction[] {
  const y = rules.spell('exec_y');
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
      name: 'exec_y',
      signature: 'exec → exec exec',
      description: 'Runs the next item x, and then (exec_y x): a loop with no end of its own.',
      loop: {},
      act(push, exec: ItemStack<Code>, _target, _bound, running) {
        const x = exec.peek()!;
        const items = queued(push, builtList(running, [builtInstruction(running, y), x]), x);
        if (items instanceof NoOp) return items;
        checkRoom(push, 'exec', items.length);
        exec.pop();
        return putAll(push, 'exec', items);
      },
      explain: ({had}) => say`^queues ${had('exec')[0]!} and then (${y} …), to go round again`,
    },
    operation('code_append', 'code code → code', 'The items of b, then those of a.', (push, a, b) =>
      unlessTooLarge(push, Code.list([...asItems(b), ...asItems(a)])),
    ),
  ];
}
