// Gives a fault its place, its call stack and, where the program shows it, its real cause.

import type {ErrorKind, ProgramError} from '../../../core/text/errors.js';
import {sentences} from '../../../core/text/words.js';
import {foldCalls} from '../../shared/call-stack.js';
import {PRINT_ADVICE} from '../language/habits.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {addressUsed} from '../runtime/accesses.js';
import {isOutOfBounds} from '../runtime/checks.js';
import {PointerFault} from '../runtime/faults.js';
import type {GivenWarning, Processor, Registers} from '../runtime/processor.js';
import {CallStack} from './call-stack.js';
import type {Listing} from './listing.js';
import {MemoryMistakes} from './memory-mistakes.js';
import {callName} from './state.js';
import {warningText} from './warnings.js';

/** The kinds of fault that a return through an overwritten header can lead to. */
const AFTER_DAMAGE: readonly ErrorKind[] = ['bad-jump', 'bad-opcode', 'bad-address', 'no-frame'];

/** Blames a call that had too few arguments, if it has returned and so has overwritten its caller's header. */
function shortCallCause({warnings, reachedFrom}: Registers, listing: Listing, frames: CallStack): string | undefined {
  // An instruction that leaves the code by itself needs no other cause.
  if (listing.code.decoded[reachedFrom ?? -1]?.isReturn === false) return undefined;
  const running = new Set(Array.from({length: frames.count}, (_, frame) => frames.callSite(frame)));
  const cause = warnings.find(
    ({warning, ip}) =>
      warning.kind === 'too-few-arguments' && warning.fp > listing.assembly.data.words.length && !running.has(ip),
  );
  if (!cause) return undefined;
  return `The cause is on ${listing.positionOf(cause.ip)}. ${cause.message} So its ret overwrote the frame below.`;
}

/** Says so if the running call has left its own function for the one written under it. */
function runOnCause(listing: Listing, frames: CallStack): string | undefined {
  const [called, running] = [frames.entry(0), frames.scope(0)];
  if (called === undefined || running === undefined || !listing.flow.runsOnInto(called, running)) return undefined;
  const [first, second] = [listing.functionName(called), listing.functionName(running)];
  return `${first} has run on into ${second}, on ${listing.positionOf(running)}. Is a ret missing at the end of ${first}?`;
}

/** Says so if the address of a load or store has strayed from its block, or was never set. */
function addressCause(instruction: Decoded, processor: Processor, listing: Listing): string | undefined {
  const {loads, stores} = instruction.definition ?? {};
  const tag = (loads ?? stores) === 'indirect' ? processor.memory.tagAt(processor.registers.sp - 1) : instruction.tag;
  const address = addressUsed(processor, instruction);
  if (!tag || address === undefined) return undefined;
  if (tag.kind === 'unset') return warningText({kind: 'unset', tag, use: 'address'}, instruction, processor, listing);
  if (!isOutOfBounds(processor, address, tag)) return undefined;
  return warningText({kind: 'out-of-bounds', address, block: tag}, instruction, processor, listing);
}

/** Says so if a division by 0 is by a word that was never set. */
function divisorCause(instruction: Decoded, processor: Processor, listing: Listing): string | undefined {
  const tag = processor.memory.tagAt(processor.registers.sp - 1);
  if (tag?.kind !== 'unset') return undefined;
  return warningText({kind: 'unset', tag, use: 'divisor'}, instruction, processor, listing);
}

/** The latest store that strayed into the stack, where it may have overwritten a frame's header. */
function strayStoreOf({registers, memory}: Processor): GivenWarning | undefined {
  return registers.warnings.findLast(
    ({warning}) =>
      warning.kind === 'out-of-bounds' &&
      warning.isStore &&
      warning.address >= memory.stackBase &&
      warning.address < memory.size,
  );
}

function strayStoreCause(processor: Processor, listing: Listing): string | undefined {
  const cause = strayStoreOf(processor);
  if (!cause || !listing.sourceMap) return undefined;
  return `The cause may be the store on ${listing.positionOf(cause.ip)}, which went outside its variable and into the stack.`;
}

/** Rewrites an error's message or hint where the fault is the late effect of a common mistake. */
function explainCause(error: ProgramError, processor: Processor, listing: Listing, frames: CallStack): void {
  const {registers} = processor;
  const {ip, reachedFrom} = registers;
  const {code} = listing;
  const next = code.decoded[ip];
  const cameFrom = code.decoded[reachedFrom ?? -1];
  const shortCall = AFTER_DAMAGE.includes(error.kind) ? shortCallCause(registers, listing, frames) : undefined;
  const runOn = runOnCause(listing, frames);
  const overrun = next && addressCause(next, processor, listing);
  const mayBeDamage = AFTER_DAMAGE.includes(error.kind) || error.kind === 'stack-underflow';
  const strayStore = mayBeDamage ? strayStoreCause(processor, listing) : undefined;
  if (error instanceof PointerFault) {
    const mistakes = new MemoryMistakes(processor, listing, next!);
    error.message =
      error.mistake === 'null'
        ? mistakes.nullPointer(strayStore !== undefined)
        : mistakes.badFree(error.address, error.tag);
    error.hint = strayStore;
  } else if (code.length === 0) {
    error.message = 'The program has no instructions.';
    error.hint = 'The shortest that does something is `push 1 / print 1 / halt`.';
  } else if (error.kind === 'stack-underflow' && next?.opcode === Opcode.Print && next.operand > 1) {
    error.hint = PRINT_ADVICE;
  } else if (error.kind === 'bad-address' && overrun) {
    error.hint = overrun;
  } else if (error.kind === 'division-by-zero' && next) {
    // The source of a compiled program has no stack to speak of.
    error.hint = divisorCause(next, processor, listing) ?? (listing.sourceMap ? undefined : error.hint);
  } else if (error.kind === 'stack-overflow' && listing.sourceMap) {
    error.hint = 'Look for a recursion that never reaches its base case, or a very large local array.';
  } else if (strayStore) {
    error.hint = strayStore;
  } else if (shortCall) {
    error.hint = shortCall;
  } else if (runOn) {
    error.hint = sentences(runOn, error.hint);
  } else if (ip === code.length && frames.count > 0 && !cameFrom?.isReturn) {
    error.message = `The code ends inside the call ${callName(0, frames, listing)}.`;
    error.hint = 'A function ends with `ret`, which returns the word on top. Is one missing?';
  }
}

export function diagnose(error: ProgramError, processor: Processor, listing: Listing): ProgramError {
  const {ip, reachedFrom} = processor.registers;
  const frames = new CallStack(processor, listing);
  const at = listing.code.decoded[ip] ?? listing.code.decoded[reachedFrom ?? -1];
  error.span = at && listing.spanAt(processor.ownCode(at, processor.registers.fp));
  // A library function that has overwritten its own frame may return to nowhere in the program.
  const strayStore = strayStoreOf(processor);
  if (strayStore) error.span ??= listing.spanAt(strayStore.ip);
  error.callStack = foldCalls(
    Array.from({length: frames.count}, (_, frame) => frame),
    (frame) => {
      const call = callName(frame, frames, listing);
      return listing.isStartUp(frames.callSite(frame)) ? call : `${call}, ${frames.origin(frame)}`;
    },
  );
  explainCause(error, processor, listing, frames);
  return error;
}
