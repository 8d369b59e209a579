// The CODE instructions that move code between stacks, or run it.
import {say} from '../../../../core/text/sentence.js';
import {builtInstruction} from '../code/built-code.js';
import {Code} from '../code/code.js';
import {NoOp} from '../state/no-op.js';
import {toCode} from '../state/types.js';
import type {Instruction} from './instruction.js';
import {loopInstructions} from './loops.js';
import {producer, unary} from './shorthands.js';

const UNDEFINED_NAME = new NoOp('the name has no definition');

const conversions = (['boolean', 'float', 'integer', 'name'] as const).map((type) =>
  unary(`CODE.FROM${type.toUpperCase()}`, [type, 'code'], `Moves the top ${type.toUpperCase()} to CODE.`, (item) =>
    toCode(type, item),
  ),
);

export const codeControlInstructions: readonly Instruction[] = [
  {
    ...unary('CODE.QUOTE', ['exec', 'code'], 'Moves the next item to CODE instead of running it.', (code) => code),
    explain: ({had}) => say`^moves ${had('exec')[0]!} from EXEC to CODE without running it`,
  },
  {
    name: 'CODE.NOOP',
    signature: '→',
    description: 'Does nothing.',
    act: () => undefined,
    explain: () => say`^does nothing, as it is meant to`,
  },
  ...conversions,
  unary(
    'CODE.DEFINITION',
    ['name', 'code'],
    'The definition of a name. A no-op if it has none.',
    (name, push) => push.definitions.get(name) ?? UNDEFINED_NAME,
  ),
  {
    name: 'CODE.DO',
    signature: 'code → code exec exec',
    description: 'Runs the top of CODE, and pops it afterwards.',
    keepsArguments: true,
    act({stacks: {code, exec}}, _source, _target, _bound, running) {
      exec.push(builtInstruction(running, 'CODE.POP'));
      exec.push(code.peek()!);
    },
    explain: ({had}) => say`^copies ${had('code')[0]!} to EXEC to run, with CODE.POP behind it`,
  },
  {
    ...unary('CODE.DO*', ['code', 'exec'], 'Pops the top of CODE and runs it.', (code) => code),
    isSlow: false,
    explain: ({had}) => say`^moves ${had('code')[0]!} from CODE to EXEC to run`,
  },
  {
    name: 'CODE.IF',
    signature: 'code code boolean → exec',
    description: 'Runs a if the BOOLEAN is TRUE, else b.',
    act({stacks: {code, exec, boolean}}) {
      const b = code.pop()!;
      const a = code.pop()!;
      exec.push(boolean.pop() ? a : b);
    },
    explain({had, has}) {
      const [condition] = had('boolean');
      return say`^takes ${condition!}, so ^queues ${has('exec')[0]!} and ^drops ${had('code')[condition === 'TRUE' ? 1 : 0]!}`;
    },
  },
  ...loopInstructions('code'),
  {
    ...producer('CODE.INSTRUCTIONS', 'code', 'The list of enabled instructions.', (push) => Code.list(push.enabled)),
    listsInstructions: true,
    isSlow: true,
  },
];
