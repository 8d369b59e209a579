import type {Region} from '../../../core/location.js';
import type {CallLog, Follower} from '../../../core/parts.js';
import {clip, listed} from '../../../core/text/words.js';
import type {Decoded} from '../model/code.js';
import {wordsWritten} from '../runtime/accesses.js';
import {frameOutside, innermostFrame} from '../runtime/call-record.js';
import type {Processor} from '../runtime/processor.js';
import {CallStack} from './call-stack.js';
import type {Listing} from './listing.js';
import {MemoryValues} from './memory-values.js';
import {callName} from './state.js';

/** The words that a return has just left on the stack, as "3 and 2". */
export function resultsOf({registers, memory}: Processor, count: number): string {
  const shown = Array.from({length: Math.min(count, 40)}, (_, index) =>
    String(memory.peek(registers.sp - count + index)),
  );
  return count === 0 ? 'nothing' : clip(listed(shown));
}

/** The result of a return that has just been taken, by its declared type if it has one. */
function shownResult(processor: Processor, listing: Listing, instruction: Decoded): string | undefined {
  const {pops, notes} = instruction;
  if (listing.sourceMap && pops === 0) return undefined;
  if (notes.owner?.result?.size !== pops) return resultsOf(processor, pops);
  const values = new MemoryValues(processor, listing.memoryNames);
  return clip(values.resultAt(processor.registers.sp - pops, instruction).text);
}

interface OpenCall {
  /** A library's calls of itself are left out of the log. */
  readonly isHidden: boolean;
  readonly fp: number;
  readonly name: string;
  readonly entry: number | undefined;
}

/** Tells the log of the machine's frames as they come and go, whether by `call` and `ret` or in any other way. */
export function followCalls(log: CallLog, processor: Processor, listing: Listing): Follower {
  const {registers, memory} = processor;
  /** The calls that the log has as running, outermost first, and their FPs. */
  const open: OpenCall[] = [];
  const pointers = new Set<number>();
  /** Frames have come or gone without a step that calls or returns, so some may be made of any words at all. */
  let hasStrayed = false;

  function callAt(frames: CallStack, frame: number): OpenCall {
    const entry = frames.entry(frame);
    const isLibrary = listing.isLibraryAt(entry ?? -1);
    const isHidden = isLibrary && listing.isLibraryAt(frames.callSite(frame) ?? -1);
    const name = isHidden ? '' : callName(frame, frames, listing);
    return {fp: frames.pointer(frame)!, name, entry: isLibrary ? undefined : entry, isHidden};
  }

  function enter(call: OpenCall): void {
    open.push(call);
    pointers.add(call.fp);
    if (!call.isHidden) log.enter(call.name, 0, call.entry);
  }

  function leave(result: string | undefined): void {
    const {fp, isHidden} = open.pop()!;
    pointers.delete(fp);
    if (!isHidden) log.leave(result);
  }

  /** This looks at every frame, so it is done only after what may have changed more than the innermost. */
  function matchFrames(): void {
    const frames = new CallStack(processor, listing);
    const calls = Array.from({length: frames.count}, (_, frame) => callAt(frames, frame)).reverse();
    let kept = 0;
    while (kept < calls.length && open[kept]?.fp === calls[kept]!.fp && open[kept]!.name === calls[kept]!.name) kept++;
    hasStrayed ||= kept < Math.max(open.length, calls.length);
    while (open.length > kept) leave(undefined);
    for (const call of calls.slice(kept)) enter(call);
  }

  function mayChangeFrames({from, to}: Region): boolean {
    if (from >= registers.fp) return false;
    // The word that links a frame to its caller's is 2 below its FP.
    for (let address = from; address < to; address++) if (hasStrayed || pointers.has(address + 2)) return true;
    return false;
  }

  return (isEdit) => {
    const instruction = listing.code.at(registers.ip, undefined);
    if (isEdit || instruction.isAdded) return matchFrames;
    const {sp, fp} = registers;
    const written = wordsWritten(processor, instruction);
    return () => {
      if (instruction.isReturn && open.at(-1)?.fp === fp) leave(shownResult(processor, listing, instruction));
      if (instruction.isCall) {
        const call = callAt(new CallStack(processor, listing), 0);
        // A call that is made from below FP overwrites the frames there.
        while (open.length > 0 && open.at(-1)!.fp > sp) leave(undefined);
        const isLinked = open.at(-1)?.fp === frameOutside(memory, call.fp);
        if (isLinked) enter(call);
        else matchFrames();
      } else if (open.at(-1)?.fp !== innermostFrame(memory, registers.fp) || mayChangeFrames(written)) matchFrames();
    };
  };
}
