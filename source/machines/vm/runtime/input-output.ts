// The instructions that reach outside the machine. With their calls in it, the run loop was a seventh slower.
import type {Input} from '../../../core/io/input.js';
import {plainMinus} from '../../../core/text/characters.js';
import {parseDecimal, type Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import * as faults from './faults.js';
import {checkedCount, checkOperands} from './operands.js';
import {characterOf, type Processor} from './processor.js';

/** Takes one step, if the instruction is one of these. Returns whether it was. */
export function executeInputOutput(processor: Processor, instruction: Decoded): boolean {
  const {registers, memory, input, output} = processor;
  const {sp, fp} = registers;
  const {words} = memory;
  processor.stepWarning = undefined;
  switch (instruction.opcode) {
    case Opcode.Print: {
      const bottom = sp - checkedCount(processor, instruction, sp, fp);
      output.write(`${words.slice(bottom, sp).reverse().join(' ')}\n`);
      break;
    }
    case Opcode.PrintChar:
      checkOperands(processor, instruction, sp, fp);
      output.write(characterOf(words[sp - 1]!));
      break;
    // These two make room first, so that a fault leaves the input unread.
    case Opcode.Read:
      memory.growStack(sp + 1);
      words[sp] = readInteger(input);
      break;
    case Opcode.ReadChar:
      memory.growStack(sp + 1);
      words[sp] = input.readCharacter()?.codePointAt(0) ?? -1;
      break;
    default:
      return false;
  }
  registers.set(instruction.next, sp + instruction.stackEffect, fp);
  registers.steps++;
  return true;
}

function readInteger(input: Input): Int {
  const next = input.peekWord();
  const value = next && parseDecimal(plainMinus(next.word));
  if (!next || value === undefined) throw faults.noInteger(next?.word);
  next.accept();
  return value;
}
