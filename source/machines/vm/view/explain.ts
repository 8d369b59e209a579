// Puts a step that has just been taken into words.
import type {Explanation} from '../../../core/step.js';
import {asBits} from '../../../core/text/integers.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import {clip, plural} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import {CallStack} from '../debug/call-stack.js';
import {resultsOf} from '../debug/calls.js';
import type {Listing, SlotKind} from '../debug/listing.js';
import {wordName} from '../debug/memory-names.js';
import {callName} from '../debug/state.js';
import type {Decoded} from '../model/code.js';
import {NOT_BUILT_IN} from '../model/instruction-set.js';
import {INSTRUCTIONS, Opcode} from '../model/instructions.js';
import {characterOf, type Processor} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';

/** What is noted before a step, so that it can be explained afterwards. */
export interface StepRecord {
  readonly instruction: Decoded;
  /** What a plugin says of an instruction that it added. */
  readonly description: string | undefined;
  readonly isTyped: boolean;
  /** For a return: the call that it ends. */
  readonly call: string | undefined;
  /** The address that it loads or stores, and the word that was there. */
  readonly address: number;
  readonly replaced: Int;
  readonly ip: number;
  readonly sp: number;
  readonly fp: number;
  /** The top two words, b on top. */
  readonly a: Int;
  readonly b: Int;
  readonly tagOfB: Tag;
}

/** A local or a word on the heap has a name only by way of the address that led to it. */
export function nameOfWordUsed({instruction, address, tagOfB}: StepRecord, {memoryNames}: Listing): string | undefined {
  const {loads, stores} = instruction.definition ?? {};
  const block = (loads ?? stores) === 'indirect' ? (tagOfB?.whole ?? tagOfB) : undefined;
  const isNamed = block?.kind === 'heap' || (block?.kind === 'local' && block.type);
  return isNamed && tagOfB!.kind !== 'unset' ? wordName(block, address) : memoryNames.nameOf(address);
}

const shownCharacter = (code: Int): string => JSON.stringify(characterOf(code));

function sentenceFor(step: StepRecord, processor: Processor, listing: Listing): Sentence {
  const {instruction, address, replaced, a, b} = step;
  const {opcode, operand, pops} = instruction;
  const {ip, sp, fp} = processor.registers;
  const {memory} = processor;
  const top = memory.peek(sp - 1);
  const printed = (): Int[] => Array.from({length: Math.min(pops, 40)}, (_, index) => memory.peek(step.sp - 1 - index));
  const place = (at: number): string =>
    listing.labelAt(at) ? `${listing.labelAt(at)} (${listing.positionOf(at)})` : listing.positionOf(at);
  const slot = (noun: string, kind: SlotKind, number: Int): string => {
    const name = step.isTyped && kind !== 'mem' ? undefined : listing.slotName(kind, Number(number), step.ip);
    return `${noun} ${number}${name ? ` (${name})` : ''}`;
  };
  const {memoryNames} = listing;
  const wordUsed = nameOfWordUsed(step, listing);
  const withPointee = (word: Int, tag: Tag): string => {
    const pointee = memoryNames.pointee(word, tag);
    return pointee === undefined ? String(word) : `${word} (the address of ${pointee})`;
  };
  const [popped, pushed] = [withPointee(b, step.tagOfB), withPointee(top, memory.tagAt(sp - 1))];
  const pushesFrom = (from: string): Sentence => say`^pushes ${pushed}, a copy of ${from}`;
  const popsInto = (into: string): Sentence => say`^pops ${popped} into ${into}, in place of ${replaced}`;

  const calculates = (sign: string): Sentence => say`^takes ${a} and ${b}, ^pushes ${a} ${sign} ${b} = ${pushed}`;
  const combinesBits = (sign: string): Sentence => {
    const [x, y, result] = asBits([a, b, top]);
    return say`${calculates(sign)}: ${x!} ${sign} ${y!} = ${result!}`;
  };
  const shifts = (sign: string): Sentence => say`${calculates(sign)}: ${asBits([a, top]).join(' to ')}`;

  switch (opcode) {
    case Opcode.Add:
      return calculates('+');
    case Opcode.Subtract:
      return calculates('−');
    case Opcode.Multiply:
      return calculates('×');
    case Opcode.Divide:
      return calculates('÷');
    case Opcode.Modulo:
      return calculates('mod');
    case Opcode.And:
    case Opcode.Or:
    case Opcode.Xor:
      return combinesBits(INSTRUCTIONS[opcode].mnemonic);
    case Opcode.ShiftLeft:
      return shifts('<<');
    case Opcode.ShiftRight:
    case Opcode.ShiftRightArithmetic:
      return shifts('>>');
    case Opcode.Halt:
      return say`^stops the machine`;
    case Opcode.Push:
      return say`^puts ${pushed} on the stack`;
    case Opcode.Pop:
      return say`^drops ${popped} from the stack`;
    case Opcode.Dup:
      return pushesFrom('the top');
    case Opcode.Swap:
      return say`^swaps ${a} and ${b}, leaving ${a} on top`;
    case Opcode.Not:
      return say`^takes ${b}, ^pushes it with every bit flipped: ${top}, or ${asBits([b, top]).join(' to ')}`;
    case Opcode.Equal:
      return say`^takes ${a} and ${b}, ^pushes ${top} because ${a} ${top ? '=' : '≠'} ${b}`;
    case Opcode.LessThan:
      return say`^takes ${a} and ${b}, ^pushes ${top} because ${a} ${top ? '<' : '≥'} ${b}`;
    case Opcode.Load:
      return pushesFrom(slot('address', 'mem', address));
    case Opcode.LoadArg:
      return pushesFrom(slot('argument', 'arg', operand));
    case Opcode.LoadLocal:
      return pushesFrom(slot('local', 'local', operand));
    case Opcode.LoadIndirect:
      return say`^takes the address ${b}, ^pushes ${wordUsed ? `${wordUsed} =` : 'the word there:'} ${top}`;
    case Opcode.Store:
      return popsInto(slot('address', 'mem', address));
    case Opcode.StoreArg:
      return popsInto(slot('argument', 'arg', operand));
    case Opcode.StoreLocal:
      return popsInto(slot('local', 'local', operand));
    case Opcode.StoreIndirect:
      return say`^takes ${a} and the address ${b}, ^stores ${a} ${wordUsed ? `in ${wordUsed},` : 'there'} in place of ${replaced}`;
    case Opcode.Jump:
    case Opcode.JumpIndirect:
      return say`^jumps to ${place(ip)}`;
    case Opcode.JumpIfZero:
    case Opcode.JumpIfNotZero: {
      const outcome = (b === 0) === (opcode === Opcode.JumpIfZero) ? say`^jumps to ${place(ip)}` : say`^does not jump`;
      return say`^takes ${b}, which ^is ${b === 0 ? 'zero' : 'not zero'}, so ${outcome}`;
    }
    case Opcode.Call:
    case Opcode.CallIndirect: {
      const header = `count ${memory.peek(fp - 3)}, FP ${step.fp}, return address ${top} (${listing.returnPosition(Number(top))})`;
      return say`^calls ${callName(0, new CallStack(processor, listing), listing)}: ^pushes ${header}; ^sets FP to ${fp}`;
    }
    case Opcode.Return:
    case Opcode.ReturnMany:
      return say`^returns ${resultsOf(processor, pops)} to ${listing.returnPosition(ip)}, ending ${step.call ?? 'the call'}; ^sets FP back to ${fp}`;
    case Opcode.Print:
      return pops === 0 ? say`^prints an empty line` : say`^pops and ^prints ${clip(printed().join(' '))}`;
    case Opcode.PrintChar:
      return say`^pops ${b}, ^prints it as the character ${shownCharacter(b)}`;
    case Opcode.PrintErrorChar:
      return say`^pops ${b}, ^prints it as the character ${shownCharacter(b)} of an error message`;
    case Opcode.AddressOfLocal:
      return say`^pushes ${top}, the address of ${slot('local', 'local', operand)}`;
    case Opcode.AddressOfArg:
      return say`^pushes ${top}, the address of ${slot('argument', 'arg', operand)}`;
    case Opcode.Reserve:
      return say`^makes room for ${plural(Number(operand), 'word')}, not yet set; ^sets SP to ${sp}`;
    case Opcode.LoadMany:
      return say`^takes the address ${popped}, ^pushes the ${plural(Number(operand), 'word')} from there on`;
    case Opcode.StoreMany:
      return say`^takes the address ${popped}, ^stores ${plural(Number(operand), 'word')} from there on`;
    case Opcode.Allocate:
    case Opcode.Resize: {
      if (top === 0) return say`^finds no room for ${b} words, ^pushes 0`;
      const allocates = say`^allocates ${plural(Number(b), 'word')}, ^pushes ${pushed}`;
      return opcode === Opcode.Resize && a !== 0 ? say`${allocates}; ^moves the block at ${a} there` : allocates;
    }
    case Opcode.Free:
      return b === 0 ? say`^takes 0, and so ^frees nothing` : say`^frees the block at ${popped}`;
    case Opcode.Exit:
      return say`^takes ${b}, ^stops the machine with status ${processor.registers.exitCode!}`;
    case Opcode.SignExtend:
    case Opcode.ZeroExtend:
      return say`^takes ${b}, ^pushes its low ${operand} bits ${opcode === Opcode.SignExtend ? 'with' : 'without'} a sign: ${top}`;
    case Opcode.DivideUnsigned:
    case Opcode.ModuloUnsigned:
      return say`${calculates(opcode === Opcode.DivideUnsigned ? '÷' : 'mod')}, as unsigned numbers`;
    case Opcode.LessThanUnsigned:
      return say`^takes ${a} and ${b}, ^pushes ${top} because ${a} ${top ? '<' : '≥'} ${b} as unsigned numbers`;
    case Opcode.Read:
      return say`^reads ${top} from the input and ^pushes it`;
    case Opcode.ReadChar:
      return top === -1
        ? say`^finds the input at its end, ^pushes -1`
        : say`^reads ${shownCharacter(top)}, ^pushes its code ${top}`;
    case NOT_BUILT_IN: {
      const height = sp - memory.stackBase;
      const left = height === 0 ? 'the stack empty' : `${top} on top of ${plural(height, 'word')}`;
      const {description} = step;
      return say`${description ? `${description.replace(/\.$/, '')}; ` : ''}^leaves ${left}`;
    }
  }
}

function warningOfStep(
  step: StepRecord,
  warning: string | undefined,
  processor: Processor,
  listing: Listing,
): string | undefined {
  if (warning) return warning;
  const {ip} = processor.registers;
  if (listing.isMidInstruction(ip) && !listing.isMidInstruction(step.ip)) {
    return `Address ${ip} is in the middle of an instruction, so an operand will be run as an opcode.`;
  }
  return undefined;
}

/** `warning` is what the run loop said of the step. */
export function explain(
  step: StepRecord,
  warning: string | undefined,
  processor: Processor,
  listing: Listing,
): Explanation {
  return {sentence: sentenceFor(step, processor, listing), warning: warningOfStep(step, warning, processor, listing)};
}
