// The run loop: what each instruction does. Each checks before it changes anything, so a fault changes nothing.
// In a case, SP is as it was before the step. It moves afterwards, by what the instruction's row pushes and pops.
import type {Input} from '../../../core/io/input.js';
import {plainMinus} from '../../../core/text/characters.js';
import type {ProgramError} from '../../../core/text/errors.js';
import type {Int} from '../../shared/int64.js';
import * as int64 from '../../shared/int64.js';
import type {Code, Decoded} from './code.js';
import * as faults from './faults.js';
import {argumentAddress, frameBottom, localAddress} from './frame.js';
import type {NOT_BUILT_IN} from './instruction-set.js';
import {HEADER_SIZE, Opcode} from './instructions.js';
import type {Memory} from './memory.js';
import {characterOf, type Processor} from './processor.js';

/**
 * Takes up to `count` steps, from `first`. It stops early before an added instruction, which is for `Vm` to run,
 * and before a breakpoint if it is given `isAtBreakpoint`.
 */
export function execute(
  processor: Processor,
  code: Code,
  first: Decoded,
  count: number,
  isAtBreakpoint?: () => boolean,
): void {
  const {registers, memory, stackAlarm} = processor;
  const {words} = memory;
  // The registers live in local variables while the loop runs. `| 0` tells V8 that they are small integers.
  let sp = registers.sp | 0;
  let fp = registers.fp | 0;
  let current = first;
  let left = count | 0;
  try {
    for (let next; left > 0; left = (left - 1) | 0, current = next) {
      if (isAtBreakpoint !== undefined && (current.mayBeBreakpoint || sp >= stackAlarm || fp >= stackAlarm)) {
        registers.set(current, sp, fp);
        if (isAtBreakpoint()) return;
      }
      next = current.next;
      switch (current.opcode) {
        case Opcode.Push:
          if (sp >= words.length) memory.growStack(sp + 1);
          words[sp] = current.operand;
          break;
        case Opcode.Pop:
          if (sp < 1) throw underflow(current, sp);
          break;
        case Opcode.Dup:
          if (sp < 1) throw faults.stackUnderflow('dup', 1, sp);
          if (sp >= words.length) memory.growStack(sp + 1);
          words[sp] = words[sp - 1]!;
          break;
        case Opcode.Swap: {
          if (sp < 2) throw underflow(current, sp);
          const top = words[sp - 1]!;
          words[sp - 1] = words[sp - 2]!;
          words[sp - 2] = top;
          break;
        }

        case Opcode.Add:
          if (sp < 2) throw underflow(current, sp);
          words[sp - 2] = int64.add(words[sp - 2]!, words[sp - 1]!);
          break;
        case Opcode.Subtract:
          if (sp < 2) throw underflow(current, sp);
          words[sp - 2] = int64.subtract(words[sp - 2]!, words[sp - 1]!);
          break;
        case Opcode.Multiply:
          if (sp < 2) throw underflow(current, sp);
          words[sp - 2] = int64.multiply(words[sp - 2]!, words[sp - 1]!);
          break;
        case Opcode.Divide:
          if (sp < 2) throw underflow(current, sp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          words[sp - 2] = int64.divide(words[sp - 2]!, words[sp - 1]!);
          break;
        case Opcode.Modulo:
          if (sp < 2) throw underflow(current, sp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          words[sp - 2] = int64.remainder(words[sp - 2]!, words[sp - 1]!);
          break;
        case Opcode.Equal:
          if (sp < 2) throw underflow(current, sp);
          words[sp - 2] = words[sp - 2] === words[sp - 1] ? 1 : 0;
          break;
        case Opcode.LessThan:
          if (sp < 2) throw underflow(current, sp);
          words[sp - 2] = words[sp - 2]! < words[sp - 1]! ? 1 : 0;
          break;
        case Opcode.And:
          binary(words, sp, current, int64.and);
          break;
        case Opcode.Or:
          binary(words, sp, current, int64.or);
          break;
        case Opcode.Xor:
          binary(words, sp, current, int64.xor);
          break;
        case Opcode.ShiftLeft:
          binary(words, sp, current, int64.shiftLeft);
          break;
        case Opcode.ShiftRight:
          binary(words, sp, current, int64.shiftRightLogical);
          break;
        case Opcode.ShiftRightArithmetic:
          binary(words, sp, current, int64.shiftRightArithmetic);
          break;
        case Opcode.Not:
          if (sp < 1) throw underflow(current, sp);
          words[sp - 1] = int64.not(words[sp - 1]!);
          break;

        case Opcode.Load:
          push(memory, sp, memory.load(current.operand));
          break;
        case Opcode.Store:
          if (sp < 1) throw underflow(current, sp);
          memory.store(current.operand, words[sp - 1]!);
          break;
        case Opcode.LoadIndirect:
          if (sp < 1) throw underflow(current, sp);
          words[sp - 1] = memory.load(words[sp - 1]!);
          break;
        case Opcode.StoreIndirect:
          if (sp < 2) throw underflow(current, sp);
          memory.store(words[sp - 1]!, words[sp - 2]!);
          break;
        case Opcode.LoadArg: {
          const address = argumentAddress(memory, words, fp, current);
          if (sp >= words.length) memory.growStack(sp + 1);
          words[sp] = words[address]!;
          break;
        }
        case Opcode.StoreArg: {
          const address = argumentAddress(memory, words, fp, current);
          if (sp < 1) throw underflow(current, sp);
          registers.rememberArguments(words, address - Number(current.operand), Number(words[fp - HEADER_SIZE]));
          words[address] = words[sp - 1]!;
          break;
        }
        case Opcode.LoadLocal:
          push(memory, sp, words[localAddress(fp, sp, current)]!);
          break;
        case Opcode.StoreLocal:
          if (sp < 1) throw underflow(current, sp);
          words[localAddress(fp, sp - 1, current)] = words[sp - 1]!;
          break;

        case Opcode.Jump:
          next = current.target;
          break;
        case Opcode.JumpIfZero:
          if (sp < 1) throw underflow(current, sp);
          if (words[sp - 1] === 0) next = current.target;
          break;
        case Opcode.JumpIfNotZero:
          if (sp < 1) throw underflow(current, sp);
          if (words[sp - 1] !== 0) next = current.target;
          break;
        case Opcode.Call:
          if (sp + HEADER_SIZE > words.length) memory.growStack(sp + HEADER_SIZE);
          words[sp] = current.argumentCount;
          words[sp + 1] = fp;
          words[sp + 2] = next.address;
          fp = (sp + HEADER_SIZE) | 0;
          registers.depth++;
          next = current.target;
          break;
        case Opcode.Return: {
          const bottom = frameBottom(memory, words, fp, current);
          if (sp < 1) throw underflow(current, sp);
          next = code.at(words[fp - 1]!, current.address);
          fp = (words[fp - 2] as number) | 0;
          words[bottom] = words[sp - 1]!;
          sp = (bottom + 1) | 0;
          registers.leaveCall();
          break;
        }
        case Opcode.ReturnMany: {
          const bottom = frameBottom(memory, words, fp, current);
          const results = counted(current, sp);
          memory.growStack(bottom + results);
          next = code.at(words[fp - 1]!, current.address);
          fp = (words[fp - 2] as number) | 0;
          words.copyWithin(bottom, sp - results, sp);
          sp = (bottom + results) | 0;
          registers.leaveCall();
          break;
        }

        case Opcode.Print: {
          const bottom = sp - counted(current, sp);
          processor.output.write(`${words.slice(bottom, sp).reverse().join(' ')}\n`);
          // Printing many words is slow, so the caller gets a chance to look at the clock.
          if (sp - bottom > 8) [count, left] = [count - left + 1, 1];
          break;
        }
        case Opcode.PrintChar:
          if (sp < 1) throw underflow(current, sp);
          processor.output.write(characterOf(words[sp - 1]!));
          break;
        // These two make room first, so that a fault leaves the input unread.
        case Opcode.Read:
          memory.growStack(sp + 1);
          push(memory, sp, readInteger(processor.input));
          break;
        case Opcode.ReadChar:
          memory.growStack(sp + 1);
          push(memory, sp, processor.input.readCharacter()?.codePointAt(0) ?? -1);
          break;
        case Opcode.Halt:
          registers.isHalted = true;
          [count, left] = [count - left + 1, 1];
          break;

        default:
          current.opcode satisfies typeof NOT_BUILT_IN;
          if (current.isAdded) return;
          throw faults.noInstruction(code, current.address);
      }
      sp = (sp + current.stackEffect) | 0;
    }
  } finally {
    registers.set(current, sp, fp);
    registers.steps += count - left;
  }
}

function underflow({definition, pops}: Decoded, sp: number): ProgramError {
  return faults.stackUnderflow(definition!.mnemonic, pops, sp);
}

/** The N of `print N` or `retn N`. Faults unless the stack holds that many words. */
function counted({definition, operand}: Decoded, sp: number): number {
  if (operand < 0 || operand > sp) throw faults.stackUnderflow(definition!.mnemonic, operand, sp);
  return Number(operand);
}

function push(memory: Memory, sp: number, value: Int): void {
  memory.growStack(sp + 1);
  memory.words[sp] = value;
}

/** Replaces a b with the result of an operation. */
function binary(words: Int[], sp: number, instruction: Decoded, operation: (a: Int, b: Int) => Int): void {
  if (sp < 2) throw underflow(instruction, sp);
  words[sp - 2] = operation(words[sp - 2]!, words[sp - 1]!);
}

function readInteger(input: Input): Int {
  const next = input.peekWord();
  const value = next && int64.parseDecimal(plainMinus(next.word));
  if (!next || value === undefined) throw faults.noInteger(next?.word);
  next.accept();
  return value;
}
