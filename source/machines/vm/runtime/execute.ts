// The run loop: what each instruction does to the stack, memory and registers.
import {STEPS_PER_LAP} from '../../../core/run.js';
import * as int64 from '../../shared/int64.js';
import type {Int} from '../../shared/int64.js';
import {HEADER_SIZE, Opcode} from '../opcodes.js';
import type {Code, Decoded} from './code.js';
import type {Processor} from './processor.js';

/**
 * Takes up to `count` steps from `first`, and returns the instruction that comes next. At one that it cannot carry
 * out it stalls (`break run`) before changing anything, and `stalls.ts` works out why: that keeps the loop small.
 */
export function execute({registers, memory}: Processor, code: Code, first: Decoded, count: number): Decoded {
  const lastStep = registers.steps + count;
  let current = first;
  for (let left = 0; left === 0 && registers.steps < lastStep;) {
    const {words, stored} = memory;
    const {decoded} = code;
    const lap = Math.min(lastStep - registers.steps, STEPS_PER_LAP) | 0;
    // The registers live in local variables while the loop runs. `| 0` tells the engine that they are small integers.
    let sp = registers.sp | 0;
    let fp = registers.fp | 0;

    run: for (left = lap; left > 0; left = (left - 1) | 0) {
      switch (current.operation) {
        case Opcode.Push:
          if (sp >= words.length) break run;
          words[sp++] = current.operand;
          // Adding or subtracting a constant is so common that the second step is taken here too.
          if (current.next.operation === Opcode.Add && left > 1 && sp > 1) {
            words[sp - 2] = int64.add(words[sp - 2]!, current.operand);
          } else if (current.next.operation === Opcode.Subtract && left > 1 && sp > 1) {
            words[sp - 2] = int64.subtract(words[sp - 2]!, current.operand);
          } else break;
          sp--;
          left--;
          current = current.next;
          break;

        case Opcode.Pop:
          if (sp < 1) break run;
          sp--;
          break;

        case Opcode.Dup:
          if (sp < 1 || sp >= words.length) break run;
          words[sp] = words[sp - 1]!;
          sp++;
          break;

        case Opcode.Swap: {
          if (sp < 2) break run;
          const top = words[sp - 1]!;
          words[sp - 1] = words[sp - 2]!;
          words[sp - 2] = top;
          break;
        }

        case Opcode.Add:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = int64.add(words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Subtract:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = int64.subtract(words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Multiply:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = int64.multiply(words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Divide:
          if (sp < 2 || words[sp - 1] === 0) break run;
          sp--;
          words[sp - 1] = int64.divide(words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Modulo:
          if (sp < 2 || words[sp - 1] === 0) break run;
          sp--;
          words[sp - 1] = int64.remainder(words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Equal:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = words[sp - 1] === words[sp] ? 1 : 0;
          break;

        case Opcode.LessThan:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = words[sp - 1]! < words[sp]! ? 1 : 0;
          break;

        case Opcode.And:
        case Opcode.Or:
        case Opcode.Xor:
        case Opcode.ShiftLeft:
        case Opcode.ShiftRight:
        case Opcode.ShiftRightArithmetic:
          if (sp < 2) break run;
          sp--;
          words[sp - 1] = bitwise(current.operation, words[sp - 1]!, words[sp]!);
          break;

        case Opcode.Not:
          if (sp < 1) break run;
          words[sp - 1] = int64.not(words[sp - 1]!);
          break;

        case Opcode.Load: {
          const address = current.index;
          if (address < 0 || address >= words.length || sp >= words.length) break run;
          words[sp++] = words[address]!;
          break;
        }

        case Opcode.Store: {
          const address = current.index;
          if (address < 0 || address >= words.length || sp < 1) break run;
          words[address] = words[--sp]!;
          stored[address] = 1;
          break;
        }

        case Opcode.LoadIndirect: {
          if (sp < 1) break run;
          const address = words[sp - 1]!;
          if (typeof address !== 'number' || address < 0 || address >= words.length) break run;
          words[sp - 1] = words[address]!;
          break;
        }

        case Opcode.StoreIndirect: {
          if (sp < 2) break run;
          const address = words[sp - 1]!;
          if (typeof address !== 'number' || address < 0 || address >= words.length) break run;
          words[address] = words[(sp -= 2)]!;
          stored[address] = 1;
          break;
        }

        case Opcode.LoadArg: {
          if (fp < HEADER_SIZE || fp > words.length || sp >= words.length) break run;
          const argumentCount = words[fp - HEADER_SIZE]!;
          const {index} = current;
          if (typeof argumentCount !== 'number' || index < 0 || index >= argumentCount) break run;
          const address = fp - HEADER_SIZE - argumentCount + index;
          if (address < 0) break run;
          words[sp++] = words[address]!;
          break;
        }

        case Opcode.StoreArg: {
          const address = argumentAddress(words, fp, current.index);
          if (address < 0 || sp < 1) break run;
          words[address] = words[--sp]!;
          break;
        }

        case Opcode.LoadLocal: {
          const address = fp + current.index;
          if (fp < 0 || address < fp || address >= sp || sp >= words.length) break run;
          words[sp++] = words[address]!;
          break;
        }

        case Opcode.StoreLocal: {
          const address = fp + current.index;
          if (fp < 0 || address < fp || address >= sp - 1) break run;
          words[address] = words[--sp]!;
          break;
        }

        // A jump picks the next instruction itself, so it continues the loop where the others break from the switch.
        case Opcode.Jump:
          current = current.target;
          continue;

        case Opcode.JumpIfZero:
          if (sp < 1) break run;
          current = words[--sp] === 0 ? current.target : current.next;
          continue;

        case Opcode.JumpIfNotZero:
          if (sp < 1) break run;
          current = words[--sp] === 0 ? current.next : current.target;
          continue;

        case Opcode.Call:
          if (sp + HEADER_SIZE > words.length) break run;
          words[sp] = current.argumentCount;
          words[sp + 1] = fp;
          words[sp + 2] = current.next.address;
          fp = sp += HEADER_SIZE;
          registers.depth++;
          current = current.target;
          continue;

        case Opcode.Return:
        case Opcode.ReturnMany: {
          const results = current.operation === Opcode.Return ? 1 : current.index;
          if (fp < HEADER_SIZE || fp > words.length || results < 0 || results > sp) break run;
          const returnAddress = words[fp - 1]!;
          const callerFp = words[fp - 2]!;
          const argumentCount = words[fp - 3]!;
          if (typeof callerFp !== 'number' || typeof argumentCount !== 'number') break run;
          const base = fp - HEADER_SIZE - argumentCount;
          if (argumentCount < 0 || base < 0 || base + results > words.length || (callerFp | 0) !== callerFp) break run;
          if (results === 1) words[base] = words[sp - 1]!;
          else words.copyWithin(base, sp - results, sp);
          sp = (base + results) | 0;
          fp = callerFp | 0;
          registers.depth--;
          const isInside = typeof returnAddress === 'number' && returnAddress >= 0 && returnAddress < decoded.length;
          current = isInside ? decoded[returnAddress]! : code.at(returnAddress, current.address);
          continue;
        }

        default:
          break run;
      }
      current = current.next;
    }

    registers.sp = sp;
    registers.fp = fp;
    registers.steps += lap - left;
  }
  return current;
}

function bitwise(opcode: Opcode, a: Int, b: Int): Int {
  // prettier-ignore
  switch (opcode) {
    case Opcode.And: return int64.and(a, b);
    case Opcode.Or: return int64.or(a, b);
    case Opcode.Xor: return int64.xor(a, b);
    case Opcode.ShiftLeft: return int64.shiftLeft(a, b);
    case Opcode.ShiftRight: return int64.shiftRightLogical(a, b);
    default: return int64.shiftRightArithmetic(a, b);
  }
}

/** Where argument `number` of the frame at `fp` is, or a negative number if it has none. */
export function argumentAddress(words: readonly Int[], fp: number, number: number): number {
  if (fp < HEADER_SIZE || fp > words.length) return -1;
  const count = words[fp - HEADER_SIZE]!;
  return typeof count === 'number' && number >= 0 && number < count ? fp - HEADER_SIZE - count + number : -1;
}
