// The counting loops, which EXEC and CODE share: they differ only in where the body comes from.
import {say} from '../../../../core/text/sentence.js';
import {add, subtract} from '../../../shared/int64.js';
import {builtInstruction, builtList, rangeBuilder} from '../code/built-code.js';
import type {Code} from '../code/code.js';
import {asItems} from '../code/operations.js';
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {Instruction, LoopFacts} from './instruction.js';

const INDEX: LoopFacts['gives'] = {noun: 'index', stack: 'integer'};

export const NO_PASSES = new NoOp('the count is not above 0');

export function loopInstructions(type: 'exec' | 'code'): Instruction[] {
  const NAME = type.toUpperCase();

  const range = rangeBuilder(`${NAME}.DO*RANGE`, type === 'code' ? 'CODE.QUOTE' : undefined);

  function counted(name: string, description: string, prepare: (body: Code, running: Code) => Code): Instruction {
    return {
      name: `${NAME}.${name}`,
      signature: `${type} integer → exec`,
      loop: {isSetUp: true, gives: INDEX},
      description: `${description} A no-op unless n is above 0.`,
      act({stacks: {integer, exec}}, bodies: ItemStack<Code>, _target, _bound, running) {
        const count = integer.peek()!;
        if (count <= 0) return NO_PASSES;
        const loop = range(running, 0, subtract(count, 1), prepare(bodies.peek()!, running));
        integer.pop();
        bodies.pop();
        return exec.push(loop);
      },
      explain: ({had}) => say`^takes the count ${had('integer')[0]!}, ^sets up that many passes of ${had(type)[0]!}`,
    };
  }

  return [
    {
      name: `${NAME}.DO*RANGE`,
      signature: `${type} integer integer → exec exec integer`,
      loop: {gives: INDEX},
      description: `Runs the top of ${NAME} once for each integer from a to b, pushing that integer first.`,
      act({stacks: {integer, exec}}, bodies: ItemStack<Code>, _target, _bound, running) {
        const body = bodies.peek()!;
        const index = integer.peek(1)!;
        const end = integer.peek()!;
        const rest = index === end ? undefined : range(running, add(index, index < end ? 1 : -1), end, body);
        integer.pop();
        bodies.pop();
        if (rest) exec.push(rest);
        exec.push(body);
      },
      explain({had}) {
        const [index, end] = had('integer');
        const after = index === end ? 'for the last pass' : `and then the passes as far as ${end}`;
        return say`^pushes the index ${index!}, ^queues ${had(type)[0]!} ${after}`;
      },
    },
    counted('DO*COUNT', `Runs the top of ${NAME} n times, pushing 0 to n − 1 first.`, (body) => body),
    {
      ...counted('DO*TIMES', `Runs the top of ${NAME} n times.`, (body, running) =>
        builtList(running, [builtInstruction(running, 'INTEGER.POP'), ...asItems(body)]),
      ),
      loop: {isSetUp: true},
      isSlow: true,
    },
  ];
}
