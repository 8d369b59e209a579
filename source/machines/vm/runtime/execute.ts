// The run loop: what each instruction does. Each checks before it changes anything, so a fault changes nothing.
// `shadow` knows which words are addresses, and which were never set. Many programs have none: you can read past it.
import type {Input} from '../../../core/io/input.js';
import {plainMinus} from '../../../core/text/characters.js';
import * as int64 from '../../shared/int64.js';
import {parseDecimal, type Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';
import type {NOT_BUILT_IN} from '../model/instruction-set.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {allocate, blockToFree, checkLeaks, free} from './allocation.js';
import {
  checkAccess,
  checkedCount,
  checkIsSet,
  checkOperands,
  checkShortCall,
  claimForStack,
  poppedAddress,
  poppedTarget,
} from './checks.js';
import * as faults from './faults.js';
import {argumentAddress, frameBottom, localAddress} from './frame.js';
import {blockOfSlot, tagOfLocal} from './locals.js';
import {checkShift, fitted} from './overflow.js';
import {characterOf, type Processor} from './processor.js';
import {UNSET, type Tag} from './shadow.js';
import {loadInto, loadMany, store, storeMany} from './transfer.js';

/**
 * Takes up to `count` steps, from `first`. It stops before an added instruction, before input or output unless `count`
 * is 1, and before a breakpoint if it is given `isAtBreakpoint`.
 */
export function execute(processor: Processor, first: Decoded, count: number, isAtBreakpoint?: () => boolean): void {
  const {registers, memory, code} = processor;
  const {words, stackBase, shadow} = memory;
  processor.isInBurst = count > 1;
  // The registers live in local variables while the loop runs. `| 0` tells V8 that they are small integers.
  let sp = registers.sp | 0;
  let fp = registers.fp | 0;
  // The running call's own values begin here. Only a pop that would go below it needs `checkOperands`.
  let floor = fp > stackBase ? fp : stackBase;
  let current = first;
  let stepsLeft = count | 0;
  try {
    for (let next; stepsLeft > 0; stepsLeft = (stepsLeft - 1) | 0, current = next) {
      if (isAtBreakpoint !== undefined && (current.mayBeBreakpoint || processor.isWatchedAt(sp, fp))) {
        registers.set(current, sp, fp);
        if (isAtBreakpoint()) return;
      }
      next = current.next;
      switch (current.opcode) {
        case Opcode.Push:
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          shadow?.set(sp, current.tag);
          words[sp++] = current.operand;
          break;
        case Opcode.Pop:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          sp--;
          break;
        case Opcode.Dup:
          if (sp <= stackBase) throw faults.stackUnderflow('dup', 1, 0);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          shadow?.copy(sp - 1, sp);
          words[sp] = words[sp - 1]!;
          sp++;
          break;
        case Opcode.Swap: {
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.swap(sp - 2);
          const top = words[sp - 1]!;
          words[sp - 1] = words[sp - 2]!;
          words[sp - 2] = top;
          break;
        }

        case Opcode.Add: {
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          let sum = int64.add(words[sp - 2]!, words[sp - 1]!);
          if (current.notes.bits !== 0) sum = fitted(processor, current, sp, fp, sum);
          shadow?.add(sp - 2, words[sp - 2]!, words[sp - 1]!, current.notes.bounds);
          words[sp - 2] = sum;
          sp--;
          break;
        }
        case Opcode.Subtract: {
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          let difference = int64.subtract(words[sp - 2]!, words[sp - 1]!);
          if (current.notes.bits !== 0) difference = fitted(processor, current, sp, fp, difference);
          shadow?.subtract(sp - 2);
          words[sp - 2] = difference;
          sp--;
          break;
        }
        case Opcode.Multiply: {
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          let product = int64.multiply(words[sp - 2]!, words[sp - 1]!);
          if (current.notes.bits !== 0) product = fitted(processor, current, sp, fp, product);
          shadow?.combine(sp - 2);
          words[sp - 2] = product;
          sp--;
          break;
        }
        case Opcode.Divide: {
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          let quotient = int64.divide(words[sp - 2]!, words[sp - 1]!);
          if (current.notes.bits !== 0) quotient = fitted(processor, current, sp, fp, quotient);
          shadow?.combine(sp - 2);
          words[sp - 2] = quotient;
          sp--;
          break;
        }
        case Opcode.Modulo:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          shadow?.combine(sp - 2);
          words[sp - 2] = int64.remainder(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Equal:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.combine(sp - 2);
          words[sp - 2] = words[sp - 2] === words[sp - 1] ? 1 : 0;
          sp--;
          break;
        case Opcode.LessThan:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.combine(sp - 2);
          words[sp - 2] = words[sp - 2]! < words[sp - 1]! ? 1 : 0;
          sp--;
          break;
        case Opcode.And:
          sp = binary(processor, sp, fp, current, int64.and);
          break;
        case Opcode.Or:
          sp = binary(processor, sp, fp, current, int64.or);
          break;
        case Opcode.Xor:
          sp = binary(processor, sp, fp, current, int64.xor);
          break;
        case Opcode.ShiftLeft:
          if (current.notes.bits !== 0) checkShift(processor, current, sp, fp);
          sp = binary(processor, sp, fp, current, int64.shiftLeft);
          break;
        case Opcode.ShiftRight:
          if (current.notes.bits !== 0) checkShift(processor, current, sp, fp);
          sp = binary(processor, sp, fp, current, int64.shiftRightLogical);
          break;
        case Opcode.ShiftRightArithmetic:
          if (current.notes.bits !== 0) checkShift(processor, current, sp, fp);
          sp = binary(processor, sp, fp, current, int64.shiftRightArithmetic);
          break;
        case Opcode.DivideUnsigned:
          sp = binary(processor, sp, fp, current, divideUnsigned);
          break;
        case Opcode.ModuloUnsigned:
          sp = binary(processor, sp, fp, current, remainderUnsigned);
          break;
        case Opcode.LessThanUnsigned:
          sp = binary(processor, sp, fp, current, isBelowUnsigned);
          break;
        case Opcode.SignExtend:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          shadow?.transform(sp - 1);
          words[sp - 1] = int64.signExtend(words[sp - 1]!, current.operand);
          break;
        case Opcode.ZeroExtend:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          shadow?.transform(sp - 1);
          words[sp - 1] = int64.zeroExtend(words[sp - 1]!, current.operand);
          break;
        case Opcode.Not:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          shadow?.transform(sp - 1);
          words[sp - 1] = int64.not(words[sp - 1]!);
          break;

        case Opcode.Load: {
          const address = memory.check(current.operand);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          checkAccess(processor, current, fp, address, current.tag);
          loadInto(memory, current, sp++, address, current.tag);
          break;
        }
        case Opcode.Store:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          store(processor, current, fp, sp - 1, memory.check(current.operand), current.tag);
          sp--;
          break;
        case Opcode.LoadIndirect: {
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          const address = poppedAddress(processor, sp - 1);
          const block = shadow?.tags[sp - 1];
          checkAccess(processor, current, fp, address, block);
          loadInto(memory, current, sp - 1, address, block);
          break;
        }
        case Opcode.StoreIndirect:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          store(processor, current, fp, sp - 2, poppedAddress(processor, sp - 1), shadow?.tags[sp - 1]);
          sp -= 2;
          break;
        case Opcode.LoadMany:
          checkOperands(processor, current, sp, fp);
          sp = loadMany(processor, current, sp, fp) | 0;
          break;
        case Opcode.StoreMany:
          checkOperands(processor, current, sp, fp);
          sp = storeMany(processor, current, sp, fp) | 0;
          break;
        case Opcode.LoadArg: {
          const address = argumentAddress(memory, words, fp, current);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          shadow?.set(sp, tagOfLocal(memory, fp, current, address));
          words[sp++] = words[address]!;
          break;
        }
        case Opcode.StoreArg: {
          const address = argumentAddress(memory, words, fp, current);
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          processor.recordCalls(fp);
          shadow?.copy(sp - 1, address);
          words[address] = words[--sp]!;
          break;
        }
        case Opcode.LoadLocal: {
          const address = localAddress(memory, fp, sp, current);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          shadow?.set(sp, tagOfLocal(memory, fp, current, address));
          words[sp++] = words[address]!;
          break;
        }
        case Opcode.StoreLocal: {
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          const address = localAddress(memory, fp, sp - 1, current);
          shadow?.copy(sp - 1, address);
          words[address] = words[--sp]!;
          break;
        }
        case Opcode.AddressOfLocal: {
          const address = localAddress(memory, fp, sp, current);
          sp = push(processor, current, sp, address, shadow && blockOfSlot(memory, fp, current, address));
          break;
        }
        case Opcode.AddressOfArg: {
          const address = argumentAddress(memory, words, fp, current);
          processor.recordCalls(fp);
          sp = push(processor, current, sp, address, shadow && blockOfSlot(memory, fp, current, address));
          break;
        }
        case Opcode.Reserve: {
          if (current.operand < 0) throw faults.badCount('reserve', current.operand);
          const top = sp + current.pushes;
          if (top > memory.stackLimit) claimForStack(processor, current, sp, top);
          while (sp < top) {
            shadow?.set(sp, current.tag ?? UNSET);
            sp++;
          }
          break;
        }

        case Opcode.Allocate: {
          checkOperands(processor, current, sp, fp);
          checkIsSet(processor, current, fp, sp - 1, 'size');
          const block = allocate(processor, current, fp, words[sp - 1]!);
          sp = push(processor, current, sp - 1, block?.from ?? 0, block);
          break;
        }
        case Opcode.Resize: {
          checkOperands(processor, current, sp, fp);
          checkIsSet(processor, current, fp, sp - 1, 'size');
          const old = blockToFree(processor, sp - 2);
          const block = allocate(processor, current, fp, words[sp - 1]!, old);
          if (old && block) old.freedStep = registers.steps + count - stepsLeft + 1;
          sp = push(processor, current, sp - 2, block?.from ?? 0, block);
          break;
        }
        case Opcode.Free: {
          checkOperands(processor, current, sp, fp);
          const block = blockToFree(processor, sp - 1);
          if (block) free(processor, current, fp, block, registers.steps + count - stepsLeft + 1);
          sp--;
          break;
        }

        case Opcode.Jump:
          next = current.target;
          break;
        case Opcode.JumpIfZero:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          if (shadow !== undefined) checkIsSet(processor, current, fp, sp - 1, 'decision');
          if (words[--sp] === 0) next = current.target;
          break;
        case Opcode.JumpIfNotZero:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          if (shadow !== undefined) checkIsSet(processor, current, fp, sp - 1, 'decision');
          if (words[--sp] !== 0) next = current.target;
          break;
        case Opcode.JumpIndirect:
          checkOperands(processor, current, sp, fp);
          next = poppedTarget(processor, current, fp, sp - 1);
          sp--;
          break;
        case Opcode.Call:
          if (sp + HEADER_SIZE > memory.stackLimit) claimForStack(processor, current, sp, sp + HEADER_SIZE);
          if (current.argumentCount > sp - floor) checkShortCall(processor, current, sp, fp);
          shadow?.clearHeader(sp);
          words[sp++] = current.argumentCount;
          words[sp++] = fp;
          words[sp++] = next.address;
          floor = fp = sp;
          registers.depth++;
          next = current.target;
          break;
        case Opcode.CallIndirect: {
          checkOperands(processor, current, sp, fp);
          const target = poppedTarget(processor, current, fp, sp - 1);
          if (sp - 1 + HEADER_SIZE > memory.stackLimit) claimForStack(processor, current, sp, sp - 1 + HEADER_SIZE);
          if (current.operand > sp - 1 - floor) checkShortCall(processor, current, sp - 1, fp);
          sp--;
          shadow?.clearHeader(sp);
          words[sp++] = current.operand;
          words[sp++] = fp;
          words[sp++] = next.address;
          floor = fp = sp;
          registers.depth++;
          processor.recordTarget(fp, target.address, current.address);
          next = target;
          break;
        }
        case Opcode.Return: {
          const bottom = frameBottom(memory, words, fp, current);
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          next = code.returnTo(words[fp - 1]!, current.address);
          if (registers.calls !== undefined) registers.forgetCall(fp, words[fp - 2] as number);
          registers.depth--;
          fp = (words[fp - 2] as number) | 0;
          floor = fp > stackBase ? fp : stackBase;
          shadow?.copy(sp - 1, bottom);
          words[bottom] = words[sp - 1]!;
          sp = (bottom + 1) | 0;
          break;
        }
        case Opcode.ReturnMany: {
          const bottom = frameBottom(memory, words, fp, current);
          const results = checkedCount(processor, current, sp, fp);
          memory.growStack(bottom + results);
          next = code.returnTo(words[fp - 1]!, current.address);
          if (registers.calls !== undefined) registers.forgetCall(fp, words[fp - 2] as number);
          registers.depth--;
          fp = (words[fp - 2] as number) | 0;
          floor = fp > stackBase ? fp : stackBase;
          memory.move(sp - results, bottom, results);
          sp = (bottom + results) | 0;
          break;
        }

        // Input and output are taken one step at a time, because whoever owns the stream may look at the registers.
        case Opcode.Print: {
          if (count > 1) return;
          const bottom = sp - checkedCount(processor, current, sp, fp);
          for (let slot = bottom; slot < sp; slot++) checkIsSet(processor, current, fp, slot, 'output');
          processor.output.write(`${words.slice(bottom, sp).reverse().join(' ')}\n`);
          sp = bottom | 0;
          break;
        }
        case Opcode.PrintChar:
        case Opcode.PrintErrorChar: {
          if (count > 1) return;
          checkOperands(processor, current, sp, fp);
          checkIsSet(processor, current, fp, sp - 1, 'output');
          const stream = current.opcode === Opcode.PrintChar ? processor.output : processor.errors;
          stream.write(characterOf(words[sp - 1]!));
          sp--;
          break;
        }
        // These two make room first, so that a fault leaves the input unread.
        case Opcode.Read:
          if (count > 1) return;
          memory.growStack(sp + 1);
          sp = push(processor, current, sp, readInteger(processor.input));
          break;
        case Opcode.ReadChar:
          if (count > 1) return;
          memory.growStack(sp + 1);
          sp = push(processor, current, sp, processor.input.readCharacter()?.codePointAt(0) ?? -1);
          break;

        case Opcode.Exit:
          checkOperands(processor, current, sp, fp);
          checkIsSet(processor, current, fp, sp - 1, 'status');
          checkLeaks(processor, sp - 1);
          registers.exitCode = Number(int64.zeroExtend(words[--sp]!, 8));
          registers.isHalted = true;
          current = next;
          stepsLeft--;
          return;
        case Opcode.Halt:
          checkLeaks(processor, sp);
          registers.isHalted = true;
          current = next;
          stepsLeft--;
          return;

        default:
          current.opcode satisfies typeof NOT_BUILT_IN;
          if (current.isAdded) return;
          throw faults.noInstruction(code, current.address);
      }
    }
  } finally {
    registers.set(current, sp, fp);
    registers.steps += count - stepsLeft;
  }
}

/** Returns the new SP. */
function push(processor: Processor, instruction: Decoded, sp: number, value: Int, tag?: Tag): number {
  const {memory} = processor;
  if (sp >= memory.stackLimit) claimForStack(processor, instruction, sp, sp + 1);
  memory.shadow?.set(sp, tag);
  memory.words[sp] = value;
  return sp + 1;
}

/** Replaces a b with the result of an operation, and returns the new SP. */
function binary(
  processor: Processor,
  sp: number,
  fp: number,
  instruction: Decoded,
  operation: (a: Int, b: Int) => Int,
): number {
  const {words, stackBase, shadow} = processor.memory;
  if (sp < stackBase + 2 || sp < fp + 2) checkOperands(processor, instruction, sp, fp);
  words[sp - 2] = operation(words[sp - 2]!, words[sp - 1]!);
  shadow?.combine(sp - 2);
  return sp - 1;
}

const unsigned = (word: Int): bigint => BigInt.asUintN(64, BigInt(word));

function divideUnsigned(a: Int, b: Int): Int {
  if (b === 0) throw faults.divisionByZero(unsigned(a));
  return a >= 0 && b > 0 ? int64.divide(a, b) : int64.wrap(unsigned(a) / unsigned(b));
}

function remainderUnsigned(a: Int, b: Int): Int {
  if (b === 0) throw faults.divisionByZero(unsigned(a));
  return a >= 0 && b > 0 ? int64.remainder(a, b) : int64.wrap(unsigned(a) % unsigned(b));
}

/** As unsigned numbers, the negative words come after all the others. */
function isBelowUnsigned(a: Int, b: Int): Int {
  return Number(a < 0 === b < 0 ? a < b : b < 0);
}

function readInteger(input: Input): Int {
  const next = input.peekWord();
  const value = next && parseDecimal(plainMinus(next.word));
  if (!next || value === undefined) throw faults.noInteger(next?.word);
  next.accept();
  return value;
}
