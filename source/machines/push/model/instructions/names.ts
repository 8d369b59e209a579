import {say} from '../../../../core/text/sentence.js';
import {NoOp} from '../state/no-op.js';
import type {Instruction} from './instruction.js';
import {freshName} from './random-code.js';
import {asRandom, producer} from './shorthands.js';

const NOTHING_DEFINED = new NoOp('no name has a definition');

export const nameInstructions: readonly Instruction[] = [
  {
    name: 'NAME.QUOTE',
    signature: '→',
    description: 'Sends the next name to NAME, even if it has a definition.',
    act: (push) => void (push.isNameQuoted = true),
    explain: () => say`^arranges for the next name to go to NAME, even if it has a definition`,
  },
  asRandom(producer('NAME.RAND', 'name', 'A new name.', freshName)),
  {
    ...producer('NAME.RANDBOUNDNAME', 'name', 'A defined name, at random. A no-op if there is none.', (push) =>
      push.definitions.size === 0 ? NOTHING_DEFINED : push.random.pick([...push.definitions.keys()]),
    ),
    isRandom: true,
    isSlow: true,
  },
];
