// The CODE instructions that move code between stacks, or run it.
import {say} from '../../../../core/text/sentence.js';
import {Code} from '../../language/code.js';
import {toCode} from '../types.js';
import {NoOp, producer, unary, type Instruction} from './define.js';
import {BUILT, loopInstructions} from './loops.js';

const UNDEFINED_NAME = new NoOp('the name has no definition');

const conversions = (['boolean', 'float', 'integer', 'name'] as const).map((type) =>
  unary(`CODE.FROM${type.toUpperCase()}`, [type, 'code'], `Moves the top ${type.toUpperCase()} to CODE.`, (item) =>
    toCode(type, item),
  ),
);

export const codeControlInstructions: readonly Instruction[] = [
  {
    ...unary('CODE.QUOTE', ['exec', 'code'], 'Moves the next item to CODE instead of running it.', (code) => code),
    tell: ({had}) => say`^moves ${had('exec')[0]!} from EXEC to CODE without running it`,
  },
  {
    name: 'CODE.NOOP',
    signature: '→',
    description: 'Does nothing.',
    act: () => undefined,
    tell: () => say`^does nothing, as it is meant to`,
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
    keeps: true,
    act({stacks: {code, exec}}) {
      exec.push(BUILT.codePop);
      exec.push(code.peek()!);
    },
    tell: ({had}) => say`^copies ${had('code')[0]!} to EXEC to run, with CODE.POP behind it`,
  },
  {
    ...unary('CODE.DO*', ['code', 'exec'], 'Pops the top of CODE and runs it.', (code) => code),
    isSlow: false,
    tell: ({had}) => say`^moves ${had('code')[0]!} from CODE to EXEC to run`,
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
    tell({had, has}) {
      const [condition] = had('boolean');
      return say`^takes ${condition!}, so ^runs ${has('exec')[0]!} and ^drops ${had('code')[condition === 'TRUE' ? 1 : 0]!}`;
    },
  },
  ...loopInstructions('code'),
  {
    ...producer('CODE.INSTRUCTIONS', 'code', 'The list of enabled instructions.', (push) => Code.list(push.enabled)),
    isSlow: true,
  },
];
