// The instructions that only EXEC has. x, y and z are the next items to run, in that order.
import {say} from '../../../../core/text/sentence.js';
import {listed} from '../../../../core/text/words.js';
import {builtInstruction, builtList} from '../code/built-code.js';
import {Code} from '../code/code.js';
import type {ItemStack} from '../state/item-stack.js';
import type {Instruction} from './instruction.js';
import {loopInstructions} from './loops.js';

export const execInstructions: readonly Instruction[] = [
  {
    name: 'EXEC.IF',
    signature: 'exec exec boolean → exec',
    description: 'Of the next two items, runs the first if the BOOLEAN is TRUE, else the second.',
    act({stacks: {exec, boolean}}) {
      const x = exec.pop()!;
      const y = exec.pop()!;
      exec.push(boolean.pop() ? x : y);
    },
    explain({had, has}) {
      const [condition] = had('boolean');
      return say`^takes ${condition!}, so ^keeps ${has('exec')[0]!} and ^drops ${had('exec')[condition === 'TRUE' ? 0 : 1]!}`;
    },
  },
  {
    name: 'EXEC.K',
    signature: 'exec exec → exec',
    description: 'Keeps the next item and drops the one after it.',
    act({stacks: {exec}}) {
      exec.swap();
      exec.pop();
    },
    explain: ({had}) => say`^keeps ${had('exec')[1]!} and ^drops ${had('exec')[0]!}`,
  },
  {
    name: 'EXEC.S',
    signature: 'exec exec exec → exec exec exec',
    description: 'Replaces the next items x y z with x z ( y z ).',
    act({stacks: {exec}}) {
      const [z, y, x] = exec.items.slice(-3) as [Code, Code, Code];
      exec.items.splice(-3, 3, Code.list([y, z]), z, x);
    },
    explain: ({has}) => say`^rewrites three items as ${listed(has('exec').reverse())}`,
  },
  {
    name: 'EXEC.Y',
    signature: 'exec → exec exec',
    loop: {},
    description: 'Runs the next item x, and then ( EXEC.Y x ): a loop with no end of its own.',
    act(_, exec: ItemStack<Code>, _target, _bound, running) {
      const x = exec.peek()!;
      const again = builtList(running, [builtInstruction(running, 'EXEC.Y'), x]);
      exec.pop();
      exec.push(again);
      exec.push(x);
    },
    explain: ({had}) => say`^queues ${had('exec')[0]!} and then ( EXEC.Y … ), to go round again`,
  },
  ...loopInstructions('exec'),
];
