// A call's frame. These functions find words in it, and throw the fault if it has no such word.
//
//             | ...            |  <- SP is one past the top
//     FP ->   | first local    |
//     FP-1    | return address |
//     FP-2    | caller's FP    |
//     FP-3    | argument count |
//             | last argument  |
//             | argument 0     |  = FP - 3 - count
import {isSmall, type Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import * as faults from './faults.js';
import type {Memory} from './memory.js';

/** Faults unless there is room for a header below FP, and makes sure that its words are allocated. */
function checkHeader(memory: Memory, fp: number, {definition}: Decoded): void {
  if (fp < memory.stackBase + HEADER_SIZE) throw faults.noFrame(definition!.mnemonic);
  if (fp > memory.size) throw faults.damagedFrame('FP', fp);
  memory.growStack(fp);
}

/** A function that takes more arguments may ask for their address even if it was given none. */
function isEndOfArguments({opcode, operand, notes}: Decoded, count: Int): boolean {
  return opcode === Opcode.AddressOfArg && operand === count && notes.variable?.type.size === Infinity;
}

export function argumentAddress(memory: Memory, words: readonly Int[], fp: number, instruction: Decoded): number {
  if (fp < memory.stackBase + HEADER_SIZE || fp > words.length) checkHeader(memory, fp, instruction);
  const count = words[fp - HEADER_SIZE]!;
  const number = instruction.operand;
  if (number < 0 || (number >= count && !isEndOfArguments(instruction, count)))
    throw faults.noSuchArgument(number, count);
  const address = typeof count === 'number' ? fp - HEADER_SIZE - count + (number as number) : -1;
  if (address < memory.stackBase)
    throw faults.missingArguments('bad-address', count, fp - HEADER_SIZE - memory.stackBase);
  return address;
}

export function localAddress(memory: Memory, fp: number, sp: number, {operand: number}: Decoded): number {
  const count = fp < memory.stackBase ? 0 : sp - fp;
  if (number < 0 || number >= count) throw faults.noSuchLocal(number, count);
  return fp + (number as number);
}

/** The address of the first argument, where a return leaves its results. Faults if the header is damaged. */
export function frameBottom(memory: Memory, words: readonly Int[], fp: number, instruction: Decoded): number {
  if (fp < memory.stackBase + HEADER_SIZE || fp > words.length) checkHeader(memory, fp, instruction);
  const count = words[fp - HEADER_SIZE]!;
  const below = fp - HEADER_SIZE - memory.stackBase;
  if (count < 0) throw faults.damagedFrame('argument count', count);
  if (count > below) throw faults.missingArguments('stack-underflow', count, below);
  if (!isSmall(words[fp - 2]!)) throw faults.damagedFrame("caller's FP", words[fp - 2]!);
  return fp - HEADER_SIZE - (count as number);
}
