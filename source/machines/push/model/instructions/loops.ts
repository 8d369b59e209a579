// The counting loops, which EXEC and CODE share: they differ only in where the body comes from.
import {say} from '../../../../core/text/sentence.js';
import {add, subtract, type Int} from '../../../shared/int64.js';
import {Code} from '../code/code.js';
import {asItems} from '../code/operations.js';
import type {ItemStack} from '../state/item-stack.js';
import {NoOp} from '../state/no-op.js';
import type {Instruction} from './instruction.js';

/** The instructions that other instructions write into the code that they build. */
export const GENERATED = {
  execRange: Code.atom('instruction', 'EXEC.DO*RANGE'),
  codeRange: Code.atom('instruction', 'CODE.DO*RANGE'),
  codeQuote: Code.atom('instruction', 'CODE.QUOTE'),
  codePop: Code.atom('instruction', 'CODE.POP'),
  integerPop: Code.atom('instruction', 'INTEGER.POP'),
  execY: Code.atom('instruction', 'EXEC.Y'),
};

export const NO_PASSES = new NoOp('the count is not above 0');

export function loopInstructions(type: 'exec' | 'code'): Instruction[] {
  const NAME = type.toUpperCase();

  function range(from: Int, to: Int, body: Code): Code {
    const first = Code.atom('integer', from);
    const last = Code.atom('integer', to);
    return Code.list(
      type === 'exec'
        ? [first, last, GENERATED.execRange, body]
        : [first, last, GENERATED.codeQuote, body, GENERATED.codeRange],
    );
  }

  function counted(name: string, description: string, prepare: (body: Code) => Code): Instruction {
    return {
      name: `${NAME}.${name}`,
      signature: `${type} integer → exec`,
      loop: {isSetUp: true},
      description: `${description} A no-op unless n is above 0.`,
      act({stacks: {integer, exec}}, bodies: ItemStack<Code>) {
        const count = integer.peek()!;
        if (count <= 0) return NO_PASSES;
        const loop = range(0, subtract(count, 1), prepare(bodies.peek()!));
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
      loop: {passesLeft: ({stacks: {integer}}) => Math.abs(Number(integer.peek()) - Number(integer.peek(1))) + 1},
      description: `Runs the top of ${NAME} once for each integer from a to b, pushing that integer first.`,
      act({stacks: {integer, exec}}, bodies: ItemStack<Code>) {
        const body = bodies.peek()!;
        const index = integer.peek(1)!;
        const end = integer.peek()!;
        const rest = index === end ? undefined : range(add(index, index < end ? 1 : -1), end, body);
        integer.pop();
        bodies.pop();
        if (rest) exec.push(rest);
        exec.push(body);
      },
      explain({had}) {
        const [index, end] = had('integer');
        const after =
          index === end ? 'for the last time' : `with the rest of the passes, as far as index ${end}, queued behind it`;
        return say`^takes ${index!} and ${end!}, ^pushes the index ${index!}, ^runs ${had(type)[0]!} ${after}`;
      },
    },
    counted('DO*COUNT', `Runs the top of ${NAME} n times, pushing 0 to n − 1 first.`, (body) => body),
    {
      ...counted('DO*TIMES', `Runs the top of ${NAME} n times.`, (body) =>
        Code.list([GENERATED.integerPop, ...asItems(body)]),
      ),
      isSlow: true,
    },
  ];
}
