// What the machine says of a step that is legal, but almost surely a bug.

import type {Int} from '../../shared/int64.js';
import type {Decoded} from './code.js';

export const belowFrame = ({definition}: Decoded): string =>
  `${definition!.mnemonic} pops below FP, into the frame's own header. ${
    definition!.mnemonic.startsWith('ret')
      ? 'Push a result before it.'
      : 'Arguments are not on top of the stack: copy them there with loadarg.'
  }`;

export const intoStack = (address: Int): string =>
  `This stores into address ${address}, which is in the live stack, and overwrites what is there. Keep variables at 100 and up.`;

export const overgrown = (address: Int): string =>
  `The stack has grown over address ${address}, so what was stored there is gone. Keep variables at 100 and up.`;

export const tooFewArguments = (count: Int, found: number): string =>
  `This call says that it has ${count} argument${count === 1 ? '' : 's'}, but ${found === 0 ? 'none was' : `only ${found} ${found === 1 ? 'was' : 'were'}`} pushed.`;
