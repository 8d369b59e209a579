// Puts a step into the words of the source. Each function here looks at the machine before the step, and returns
// another that tells of the step once it has been taken.
import type {Question} from '../../../core/step.js';
import type {Value} from '../../../core/state.js';
import {asCharacter} from '../../../core/text/integers.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import {textOf} from '../../../core/text/source.js';
import {CallStack, outermostLibraryFrame} from '../debug/call-stack.js';
import type {Listing} from '../debug/listing.js';
import {wordName} from '../debug/memory-names.js';
import {beganAt} from '../debug/never-set.js';
import {isComparison, isDecision, type SourceStep} from '../debug/source-steps.js';
import {argumentsOf, callName} from '../debug/state.js';
import type {StepRun} from '../debug/step-run.js';
import {Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {addressUsed} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {ending} from './explain-library.js';
import {blockPhrase, calling, excerpt, setting, shown, targetIn, valuesOf, type Target} from './source-phrases.js';

const LONGEST_CONDITION = 40;
/** The numbers that are compared with a character are shown as characters too. */
const HAS_CHARACTER = /'.+'/;
/** Such as `p->next != NULL`. */
const NULL_TEST = /^([\w.>[\]-]+) ?[!=]= ?NULL$/;

export interface Telling {
  readonly sentence: Sentence;
  readonly question?: Question | undefined;
}

type Teller = (step: SourceStep, processor: Processor, listing: Listing, run: StepRun) => () => Telling;

/** Only values that can be worked out and typed are asked for. */
function askingFor(value: Value, topic: string, text: string): Question | undefined {
  if (value.kind === 'scalar' && value.integer !== undefined)
    return {topic, text, answer: value.text, alsoRight: [String(value.integer), value.text.replaceAll("'", '')]};
  return undefined;
}

/** The variable or block that a store goes into. */
function blockStoredInto(store: Decoded, address: number, processor: Processor, listing: Listing): Block | undefined {
  const {variable} = store.notes;
  if (variable) {
    const {name, type, offset} = variable;
    return new Block('local', name, address - (Number(store.operand) - offset), type.size).with({type});
  }
  if (store.definition!.stores !== 'indirect') return listing.memoryNames.around(address);
  return listing.memoryNames.blockOf(address, processor.memory.tagAt(processor.registers.sp - 1));
}

const storing: Teller = ({action}, processor, listing) => {
  const address = addressUsed(processor, action)!;
  const block = blockStoredInto(action, address, processor, listing);
  const {name, read}: Target = block
    ? targetIn(block, address, address + action.width)
    : {name: `the word at ${address}`, read: (values) => values.undeclaredAt(address)};
  const owner = block?.call && block.call.from !== processor.registers.fp ? ` in ${block.call.name}` : '';
  const before = shown(read(valuesOf(processor, listing)));
  const stored = action.width === 1 ? processor.memory.tagAt(processor.registers.sp - action.pops) : undefined;
  if (stored?.kind === 'unset' && beganAt(stored, address) && before === '?')
    return () => ({sentence: say`^changes ${name + owner}, which was never set`});
  // A value that has only words that were never set is not worth telling.
  const was = /^[?{}, ]*$/.test(before.replace(/\w+=/g, '')) ? '' : ` (was ${before})`;
  return () => {
    const value = read(valuesOf(processor, listing));
    const target = value.kind === 'reference' && value.target.kind === 'block' ? shown(value).slice(2) : undefined;
    const isPointer = shown(value).startsWith('→ ') && !/\s/.test(target ?? ' ');
    const question: Question | undefined = isPointer
      ? {topic: 'pointer', text: `What will ${name + owner} point to after this step?`, answer: target!}
      : askingFor(value, 'store', `What will ${name + owner} be after this step?`);
    return {sentence: say`${setting(name + owner, value)}${was}`, question};
  };
};

/** What a comparison finds of its two operands, in the order in which the source has them: "2 < 5". */
function relation({first, span}: SourceStep, processor: Processor, listing: Listing): Sentence | string | undefined {
  const {memory, registers} = processor;
  const slots = [registers.sp - 2, registers.sp - 1];
  const isUnsigned = first.opcode === Opcode.LessThanUnsigned;
  const [a, b] = slots.map((slot) => BigInt(memory.peek(slot))).map((w) => (isUnsigned ? BigInt.asUintN(64, w) : w));
  const blocks = slots.map((slot) => listing.memoryNames.blockOf(memory.peek(slot), memory.tagAt(slot)));
  if (a === 0n && b === 0n && first.opcode === Opcode.Equal) return undefined;
  if (slots.some((slot) => memory.tagAt(slot)?.kind === 'unset')) return undefined;
  const [left, right] = [a!, b!].map((word, side) => blocks[side] && wordName(blocks[side], Number(word), 'any'));
  if (first.opcode === Opcode.Equal && left && right)
    return a === b ? say`each ^points to ${left}` : say`one ^points to ${left} and the other to ${right}`;
  if (first.opcode === Opcode.Equal && (left ?? right) && (a === 0n || b === 0n))
    return say`${NULL_TEST.exec(excerpt(span, LONGEST_CONDITION))?.[1] ?? 'the pointer'} ^points to ${(left ?? right)!}`;
  const hasCharacter = HAS_CHARACTER.test(textOf(span));
  const [x, y] = [a!, b!].map((word, side) => {
    const pointee = [left, right][side];
    if (pointee) return `&${pointee}`;
    if (word === 0n && blocks[1 - side]) return 'NULL';
    return (hasCharacter ? asCharacter(Number(word)) : undefined) ?? String(word);
  });
  if (first.opcode === Opcode.Equal) return `${x} ${a === b ? '==' : '!='} ${y}`;
  const isSwapped =
    listing.code.decoded[listing.starts[listing.rowOf(first.address) - 1] ?? -1]?.opcode === Opcode.Swap;
  return isSwapped ? `${y} ${a! < b! ? '>' : '<='} ${x}` : `${x} ${a! < b! ? '<' : '>='} ${y}`;
}

/** Why a value that is no comparison counts as true. */
function truthOfTop(_: SourceStep, processor: Processor, listing: Listing): Sentence | undefined {
  const value = valuesOf(processor, listing).undeclaredAt(processor.registers.sp - 1);
  if (value.kind === 'reference' && value.text.startsWith('→ ')) return say`it ^points to ${shown(value).slice(2)}`;
  return ['0', '1', '?'].includes(value.text) ? undefined : say`it ^is ${shown(value)}`;
}

const deciding: Teller = (step, processor, listing, run) => {
  const condition = excerpt(step.span, LONGEST_CONDITION);
  const findReason = isComparison(step.first) ? relation : truthOfTop;
  const reason = processor.registers.ip === step.first.address ? findReason(step, processor, listing) : undefined;
  return () => {
    if (run.condition === undefined) return {sentence: say`^begins to work out ${condition}`};
    const answer = String(run.condition);
    return {
      sentence: say`${condition} ^is ${answer}${reason === undefined ? '' : say`, as ${reason}`}`,
      question: {topic: 'decision', text: `Is ${condition} true or false here?`, answer},
    };
  };
};

const makingCall: Teller = (_, processor, listing) => () => {
  const passed = argumentsOf(0, new CallStack(processor, listing), listing, valuesOf(processor, listing));
  const callee = listing.functionName(processor.registers.ip);
  const questions = passed.map(({name, value}) =>
    name === undefined ? undefined : askingFor(value, 'call', `What will ${name} be in this call of ${callee}?`),
  );
  return {sentence: calling(processor, listing), question: questions.find((each) => each !== undefined)};
};

const returning: Teller = ({action}, processor, listing) => {
  const calls = new CallStack(processor, listing);
  const call = calls.pointer(0) === undefined ? 'the call' : callName(0, calls, listing);
  const {sp, fp} = processor.registers;
  const value = action.pops > 0 ? valuesOf(processor, listing).resultAt(sp - action.pops, action) : undefined;
  const result = value && `${shown(value).replace(/^→ /, 'a pointer to ')} `;
  const address = Number(processor.memory.peek(fp - 1));
  const library = listing.isLibraryAt(address) ? calls.entry(outermostLibraryFrame(calls, listing, 1)) : undefined;
  const place = library === undefined ? listing.returnPosition(address) : listing.functionName(library);
  const isMain = listing.isStartUp(calls.pointer(0) && calls.callSite(0));
  const sentence = say`^returns ${result ?? ''}from ${call}${isMain ? '' : ` to ${place}`}`;
  return () => ({
    sentence,
    question: value && !isMain ? askingFor(value, 'return', `What will ${call} return?`) : undefined,
  });
};

const usingHeap: Teller = ({action: {opcode}}, {memory, registers}, listing) => {
  const blockAt = (slot: number): Block | undefined => listing.memoryNames.blockOf(0, memory.tagAt(slot));
  const old = opcode === Opcode.Allocate ? undefined : blockAt(registers.sp - (opcode === Opcode.Free ? 1 : 2));
  const given = memory.peek(registers.sp - 1);
  return () => {
    if (opcode === Opcode.Free)
      return {sentence: given === 0 ? say`^frees nothing, as the pointer ^is NULL` : say`^frees ${old?.name ?? given}`};
    const block = blockAt(registers.sp - 1);
    if (!block) return {sentence: say`^finds no room for ${given} words, and ^gives NULL`};
    const allocates = say`^allocates ${blockPhrase(block)}`;
    return {sentence: old ? say`${allocates}, ^moves ${old.name} into it, and ^frees ${old.name}` : allocates};
  };
};

const jumping: Teller =
  ({action}, _, listing) =>
  () => {
    const next = listing.steps.after(action.target)?.first ?? action.target;
    return {sentence: say`^goes on at ${listing.positionOf(next.address)}`};
  };

const switching: Teller = ({span, first}, processor, listing) => {
  const top = processor.memory.peek(processor.registers.sp - 1);
  const firstCase = listing.spanAt(first.next.address);
  const word = (firstCase && HAS_CHARACTER.test(textOf(firstCase)) ? asCharacter(top) : undefined) ?? top;
  const subject = excerpt(span, LONGEST_CONDITION);
  return () => {
    const next = listing.code.at(processor.registers.ip, undefined);
    if (listing.steps.goesOnAt(next)) return {sentence: say`^looks for the case for ${subject}`};
    const line = listing.lineAt((listing.steps.after(next)?.action ?? next).address);
    const text = `Which line will run after this switch on ${subject}?`;
    return {
      sentence: say`^finds that ${subject} ^is ${word}, so ^goes on at line ${line ?? '?'}`,
      question: line === undefined ? undefined : {topic: 'switch', text, answer: String(line), expects: 'number'},
    };
  };
};

const stopping: Teller = (_, processor) => () => ({sentence: ending(processor)});

/** Undefined where the source has nothing of its own to say, so that the instruction's sentence serves. */
export function tellerFor({action, isSwitch}: SourceStep): Teller | undefined {
  if (isSwitch) return switching;
  if (action.definition?.stores) return storing;
  if (action.definition?.usesHeap) return usingHeap;
  if (isDecision(action)) return deciding;
  if (action.isCall) return makingCall;
  if (action.isReturn) return returning;
  if (action.opcode === Opcode.Jump) return jumping;
  return action.opcode === Opcode.Exit || action.opcode === Opcode.Halt ? stopping : undefined;
}
