// What the machine says when an instruction cannot be carried out.
import {ProgramError, type ErrorKind} from '../../../core/text/errors.js';
import {grouped, plural, quoted} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import type {Block} from '../model/block.js';
import type {Code} from '../model/code.js';

export function stackOverflow(size: number): ProgramError {
  return new ProgramError('stack-overflow', `The stack has no room left in the ${plural(size, 'word')} of memory.`, {
    hint: 'Look for a recursion that never reaches its base case, or a loop that pushes more than it pops.',
  });
}

export function noRoomForData(data: number, stack: number, size: number): ProgramError {
  const needs = `it takes ${plural(data, 'word')}${stack > 0 ? `, the stack ${grouped(stack)} more` : ''}`;
  return new ProgramError('config', `The data does not fit: ${needs}, and memory has ${grouped(size)}.`);
}

export function stackUnderflow(name: string, needed: Int, height: number): ProgramError {
  if (needed < 0) return new ProgramError('bad-address', `${name} cannot take ${needed} values: a count is 0 or more.`);
  const values = `${needed} value${needed === 1 ? '' : 's'}`;
  const message = `${name} needs ${values}, but the stack ${height <= 0 ? 'is empty' : `holds ${height}`}.`;
  return new ProgramError('stack-underflow', message, {hint: 'Push the operands first.'});
}

export function divisionByZero(dividend: Int): ProgramError {
  return new ProgramError('division-by-zero', `Cannot divide ${dividend} by 0.`, {
    hint: 'The divisor is the word on top of the stack.',
  });
}

export function badAddress(address: Int, size: number): ProgramError {
  return new ProgramError('bad-address', `There is no address ${address}: memory runs from 0 to ${grouped(size - 1)}.`);
}

/** debug/diagnosis.ts rewords it in the program's own names. */
export class PointerFault extends ProgramError {
  readonly mistake: 'null' | 'bad-free';
  readonly address: Int;
  readonly tag: Block | undefined;

  constructor(mistake: PointerFault['mistake'], address: Int, tag: Block | undefined) {
    super(
      'bad-address',
      mistake === 'null' ? 'This follows a null pointer.' : `Cannot free ${address}: no live block begins there.`,
    );
    this.mistake = mistake;
    this.address = address;
    this.tag = tag;
  }
}

export function badCount(name: string, count: Int): ProgramError {
  return new ProgramError('bad-address', `${name} cannot take ${count}: a count is 0 or more.`);
}

export function noFrame(name: string): ProgramError {
  return new ProgramError('no-frame', `${name} works only inside a call, and no call is running.`, {
    hint: 'Enter a function with call, and end the main program with halt so that it does not run on into one.',
  });
}

export function noSuchArgument(number: Int, count: Int): ProgramError {
  const message = `There is no argument ${number}: this call was given ${count}.`;
  return new ProgramError('bad-address', message, {
    hint: 'Arguments count from 0. The N in "call A N" says how many there are.',
  });
}

export function noSuchLocal(number: Int, count: number): ProgramError {
  const message = `There is no local ${number}: the stack holds ${plural(Math.max(0, count), 'word')} from FP up.`;
  return new ProgramError('bad-address', message, {
    hint: 'Locals count from 0. Push a starting value to make room for each.',
  });
}

export function missingArguments(kind: ErrorKind, count: Int, found: number): ProgramError {
  const message = `The frame's argument count is ${count}, but the stack holds ${plural(found, 'word')} below it.`;
  return new ProgramError(kind, message, {hint: 'Push every argument before the call.'});
}

export function damagedFrame(what: string, value: Int): ProgramError {
  return new ProgramError('bad-address', `The frame is damaged: its ${what} is ${value}.`, {
    hint: 'Something has overwritten one of the three words below FP.',
  });
}

function outsideCode(ip: number, length: number): ProgramError {
  if (ip === length) {
    return new ProgramError('bad-jump', `IP is ${ip}, just past the end of the code.`, {hint: 'Is a halt missing?'});
  }
  const where = Number.isSafeInteger(ip) ? `${ip},` : 'far';
  return new ProgramError('bad-jump', `IP is ${where} outside the ${plural(length, 'word')} of code.`, {
    hint: 'Check the target of the last jump, or whether a return address was overwritten.',
  });
}

export function noInstruction(code: Code, ip: number): ProgramError {
  const word = code.words[ip];
  if (word === undefined) return outsideCode(ip, code.length);
  if (code.instructionAt(ip)) {
    return new ProgramError('bad-jump', `The code ends before the operands of the instruction at ${ip}.`);
  }
  return new ProgramError('bad-opcode', `The word ${word} at address ${ip} is not an opcode.`, {
    hint: 'The program may have jumped into data, or into the middle of an instruction.',
  });
}

export function noInteger(found: string | undefined): ProgramError {
  return found === undefined
    ? new ProgramError('input', 'read needs an integer, but the input has ended.')
    : new ProgramError('input', `read needs a 64-bit integer, but found ${quoted(found)}.`);
}
