// Why the run loop stopped at an instruction: it is a fault, it needs memory that is not allocated yet,
// or it deals with the world outside.
import {plainMinus} from '../../core/text/characters.js';
import {isSmall, parseDecimal, type Int} from '../shared/int64.js';
import {HEADER_SIZE, Opcode, Trap} from './opcodes.js';
import type {Code, Decoded} from './runtime/code.js';
import * as faults from './runtime/faults.js';
import {TABLE} from './runtime/instructions.js';
import {characterOf, type Processor} from './runtime/processor.js';

/** Throws the fault, or clears the way, or does the instruction's work. Returns the instruction to go on with. */
export function resolveStall(processor: Processor, code: Code, stalled: Decoded): Decoded {
  const {operation, address, operand} = stalled;
  if (operation === Trap.UnknownOpcode) throw faults.unknownOpcode(code.words[address]!, address);
  if (operation === Trap.MissingOperand) throw faults.missingOperand(address);
  if (operation === Trap.OutsideCode) throw faults.outsideCode(address, code.length);
  const opcode = operation as Opcode;
  checkFrame(processor, opcode, operand);
  checkOperands(processor, opcode, operand);
  if (!performOutside(processor, opcode, operand)) {
    makeRoom(processor, opcode, operand);
    return stalled;
  }
  processor.registers.steps++;
  return stalled.next;
}

function checkFrame({registers: {fp}, memory}: Processor, opcode: Opcode, operand: Int): void {
  const isReturn = opcode === Opcode.Return || opcode === Opcode.ReturnMany;
  if (!isReturn && opcode !== Opcode.LoadArg && opcode !== Opcode.StoreArg) return;
  if (fp < HEADER_SIZE) throw faults.noFrame(opcode);
  if (fp > memory.size) throw faults.damagedFrame('FP', fp);
  memory.growStack(fp);
  const below = fp - HEADER_SIZE;
  const count = memory.peek(below);
  if (!isReturn) {
    if (operand < 0 || operand >= count) throw faults.noSuchArgument(operand, count);
    if (typeof count !== 'number' || count - Number(operand) > below)
      throw faults.missingArguments('bad-address', count, below);
    return;
  }
  if (count < 0) throw faults.damagedFrame('argument count', count);
  if (count > below) throw faults.missingArguments('stack-underflow', count, below);
  if (!isSmall(memory.peek(fp - 2))) throw faults.damagedFrame("caller's FP", memory.peek(fp - 2));
}

function checkOperands({registers: {sp, fp}, memory}: Processor, opcode: Opcode, operand: Int): void {
  const {pops} = TABLE[opcode];
  const needed = pops === 'N' ? operand : pops;
  if (needed < 0 || needed > sp) throw faults.stackUnderflow(opcode, needed, sp);
  if ((opcode === Opcode.Divide || opcode === Opcode.Modulo) && memory.peek(sp - 1) === 0) {
    throw faults.divisionByZero(memory.peek(sp - 2));
  }
  if (opcode === Opcode.LoadLocal || opcode === Opcode.StoreLocal) {
    const locals = fp < 0 ? 0 : sp - Number(needed) - fp;
    if (operand < 0 || operand >= locals) throw faults.noSuchLocal(operand, locals);
  }
}

function makeRoom({registers: {sp, fp}, memory}: Processor, opcode: Opcode, operand: Int): void {
  switch (opcode) {
    case Opcode.LoadIndirect:
    case Opcode.StoreIndirect:
      return memory.reach(memory.peek(sp - 1));
    case Opcode.Store:
      return memory.reach(operand);
    case Opcode.Load:
      memory.reach(operand);
      return memory.growStack(sp + 1);
    case Opcode.Call:
      return memory.growStack(sp + HEADER_SIZE);
    case Opcode.ReturnMany:
      return memory.growStack(fp - HEADER_SIZE - Number(memory.peek(fp - HEADER_SIZE)) + Number(operand));
    default:
      return memory.growStack(sp + 1);
  }
}

/** Halting, input and output. Returns false for any other instruction. */
function performOutside({registers, memory, input, output}: Processor, opcode: Opcode, operand: Int): boolean {
  const {sp} = registers;
  switch (opcode) {
    case Opcode.Halt:
      registers.isHalted = true;
      return true;
    case Opcode.Print:
      output.write(
        `${memory.words
          .slice(sp - Number(operand), sp)
          .reverse()
          .join(' ')}\n`,
      );
      registers.sp -= Number(operand);
      return true;
    case Opcode.PrintChar:
      output.write(characterOf(memory.peek(sp - 1)));
      registers.sp--;
      return true;
    case Opcode.Read: {
      memory.growStack(sp + 1);
      const next = input.peekWord();
      const value = next && parseDecimal(plainMinus(next.word));
      if (!next || value === undefined) throw faults.noInteger(next?.word);
      next.accept();
      memory.words[registers.sp++] = value;
      return true;
    }
    case Opcode.ReadChar:
      memory.growStack(sp + 1);
      memory.words[sp] = input.readCharacter()?.codePointAt(0) ?? -1;
      registers.sp++;
      return true;
    default:
      return false;
  }
}
