// The run loop: what each instruction does. Each checks before it changes anything, so a fault changes nothing.
// `shadow` tells addresses from plain numbers. A program that has no addresses has none, and you can read past it.
import type {Input} from '../../../core/io/input.js';
import {plainMinus} from '../../../core/text/characters.js';
import * as int64 from '../../shared/int64.js';
import {parseDecimal, type Int} from '../../shared/int64.js';
import type {Code, Decoded} from '../model/code.js';
import type {NOT_BUILT_IN} from '../model/instruction-set.js';
import {HEADER_SIZE, Opcode} from '../model/instructions.js';
import {
  checkAccess,
  checkedCount,
  checkOperands,
  checkShortCall,
  checkStoreIntoStack,
  claimForStack,
} from './checks.js';
import * as faults from './faults.js';
import {argumentAddress, frameBottom, localAddress} from './frame.js';
import {characterOf, type Processor} from './processor.js';
import type {Tag} from './shadow.js';

/**
 * Takes up to `count` steps, from `first`. It stops before an added instruction, before input or output unless `count`
 * is 1, and before a breakpoint if it is given `isAtBreakpoint`.
 */
export function execute(
  processor: Processor,
  code: Code,
  first: Decoded,
  count: number,
  isAtBreakpoint?: () => boolean,
): void {
  const {registers, memory} = processor;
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

        case Opcode.Add:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.add(sp - 2, words[sp - 2]!, words[sp - 1]!);
          words[sp - 2] = int64.add(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Subtract:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.subtract(sp - 2);
          words[sp - 2] = int64.subtract(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Multiply:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.clear(sp - 2);
          words[sp - 2] = int64.multiply(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Divide:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          shadow?.clear(sp - 2);
          words[sp - 2] = int64.divide(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Modulo:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          if (words[sp - 1] === 0) throw faults.divisionByZero(words[sp - 2]!);
          shadow?.clear(sp - 2);
          words[sp - 2] = int64.remainder(words[sp - 2]!, words[sp - 1]!);
          sp--;
          break;
        case Opcode.Equal:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.clear(sp - 2);
          words[sp - 2] = words[sp - 2] === words[sp - 1] ? 1 : 0;
          sp--;
          break;
        case Opcode.LessThan:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          shadow?.clear(sp - 2);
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
          sp = binary(processor, sp, fp, current, int64.shiftLeft);
          break;
        case Opcode.ShiftRight:
          sp = binary(processor, sp, fp, current, int64.shiftRightLogical);
          break;
        case Opcode.ShiftRightArithmetic:
          sp = binary(processor, sp, fp, current, int64.shiftRightArithmetic);
          break;
        case Opcode.Not:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          shadow?.clear(sp - 1);
          words[sp - 1] = int64.not(words[sp - 1]!);
          break;

        case Opcode.Load: {
          const address = memory.check(current.operand);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          checkAccess(processor, current, address, current.tag);
          shadow?.copy(address, sp);
          words[sp++] = memory.peek(address);
          break;
        }
        case Opcode.Store:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          store(processor, current, current.operand, current.tag, sp - 1, fp);
          sp--;
          break;
        case Opcode.LoadIndirect: {
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          const address = memory.check(words[sp - 1]!);
          checkAccess(processor, current, address, shadow?.tags[sp - 1]);
          shadow?.copy(address, sp - 1);
          words[sp - 1] = memory.peek(address);
          break;
        }
        case Opcode.StoreIndirect:
          if (sp < floor + 2) checkOperands(processor, current, sp, fp);
          store(processor, current, words[sp - 1]!, shadow?.tags[sp - 1], sp - 2, fp);
          sp -= 2;
          break;
        case Opcode.LoadArg: {
          const address = argumentAddress(memory, words, fp, current);
          if (sp >= memory.stackLimit) claimForStack(processor, current, sp, sp + 1);
          shadow?.copy(address, sp);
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
          shadow?.copy(address, sp);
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

        case Opcode.Jump:
          next = current.target;
          break;
        case Opcode.JumpIfZero:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          if (words[--sp] === 0) next = current.target;
          break;
        case Opcode.JumpIfNotZero:
          if (sp < floor + 1) checkOperands(processor, current, sp, fp);
          if (words[--sp] !== 0) next = current.target;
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
          shadow?.tags.copyWithin(bottom, sp - results, sp);
          words.copyWithin(bottom, sp - results, sp);
          sp = (bottom + results) | 0;
          break;
        }

        // Input and output are taken one step at a time, because whoever owns the stream may look at the registers.
        case Opcode.Print: {
          if (count > 1) return;
          const bottom = sp - checkedCount(processor, current, sp, fp);
          processor.output.write(`${words.slice(bottom, sp).reverse().join(' ')}\n`);
          sp = bottom | 0;
          break;
        }
        case Opcode.PrintChar:
          if (count > 1) return;
          checkOperands(processor, current, sp, fp);
          processor.output.write(characterOf(words[sp - 1]!));
          sp--;
          break;
        // These two make room first, so that a fault leaves the input unread.
        case Opcode.Read:
          if (count > 1) return;
          memory.growStack(sp + 1);
          sp = pushNumber(processor, current, sp, readInteger(processor.input));
          break;
        case Opcode.ReadChar:
          if (count > 1) return;
          memory.growStack(sp + 1);
          sp = pushNumber(processor, current, sp, processor.input.readCharacter()?.codePointAt(0) ?? -1);
          break;

        case Opcode.Halt:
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

/** Stores the word at `top`, which is where SP will be after the step. `tag` is that of the address. */
function store(processor: Processor, instruction: Decoded, target: Int, tag: Tag, top: number, fp: number): void {
  const {memory} = processor;
  const address = memory.check(target);
  checkAccess(processor, instruction, address, tag);
  if (address >= memory.stackBase) {
    if (address < top) checkStoreIntoStack(processor, instruction, address, fp);
    if (address < fp) processor.recordCalls(fp);
  }
  memory.store(address, memory.words[top]!, memory.shadow?.tags[top], top);
}

/** Returns the new SP. */
function pushNumber(processor: Processor, instruction: Decoded, sp: number, value: Int): number {
  const {memory} = processor;
  if (sp >= memory.stackLimit) claimForStack(processor, instruction, sp, sp + 1);
  memory.shadow?.clear(sp);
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
  shadow?.clear(sp - 2);
  words[sp - 2] = operation(words[sp - 2]!, words[sp - 1]!);
  return sp - 1;
}

function readInteger(input: Input): Int {
  const next = input.peekWord();
  const value = next && parseDecimal(plainMinus(next.word));
  if (!next || value === undefined) throw faults.noInteger(next?.word);
  next.accept();
  return value;
}
