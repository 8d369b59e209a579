// Says where a value that was never set came from.
import type {Block} from '../model/block.js';
import {isLive} from '../runtime/locals.js';
import type {Processor} from '../runtime/processor.js';
import {CallStack, outermostLibraryFrame} from './call-stack.js';
import type {Listing} from './listing.js';
import {wordName} from './memory-names.js';

/** A word, and the block that it was reached through. */
type Word = NonNullable<Block['heldIn']>;

/** "total", or "total in main" if it is a local of another call than the program's innermost. */
function nameOf({block, address}: Word, processor: Processor, listing: Listing): string {
  const whole = block.whole ?? block;
  const name = wordName(whole, address);
  if (!whole.call) return name;
  const calls = new CallStack(processor, listing);
  const frame = listing.isLibraryAt(calls.position(0)) ? outermostLibraryFrame(calls, listing, 0) + 1 : 0;
  if (whole.call.from === calls.pointer(frame) && isLive(whole, processor.memory, processor.registers.fp)) return name;
  const isSameFunction = listing.functionAt(calls.position(frame))?.name === whole.call.name;
  return `${name} in ${isSameFunction ? 'another call of ' : ''}${whole.call.name}`;
}

/** "head in main, which was never set". Undefined if the tag does not tell. */
export function unsetOrigin(tag: Block, processor: Processor, listing: Listing): string | undefined {
  if (tag.whole) return `${nameOf({block: tag.whole, address: tag.from}, processor, listing)}, which was never set`;
  if (tag.madeAt < 0) return undefined;
  return `the result of ${tag.name}, which ended on ${listing.positionOf(tag.madeAt)} without a return`;
}

/** Whether a value began in the very word at an address, as after `count++`. */
export const beganAt = (tag: Block, address: number): boolean => tag.whole !== undefined && tag.from === address;

/** As its origin, or "p, whose value came from head in main, which was never set". */
export function unsetPhrase(tag: Block, processor: Processor, listing: Listing): string {
  const {heldIn} = tag;
  const origin = unsetOrigin(tag, processor, listing) ?? 'a value that was never set';
  const holder = heldIn && nameOf(heldIn, processor, listing);
  return holder && !origin.startsWith(`${holder},`) ? `${holder}, whose value came from ${origin}` : origin;
}
