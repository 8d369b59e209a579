// Where steps and moves stop, for a reader who follows the source.
import type {Move, SourceSteps} from '../../../core/parts.js';
import type {Decoded} from '../model/code.js';
import type {Registers} from '../runtime/processor.js';
import type {Listing} from './listing.js';

export function sourceStepsOf(registers: Registers, listing: Listing): SourceSteps {
  const next = (): Decoded => listing.code.at(registers.ip, undefined);
  // A program that begins in a library has no step before that to go on with.
  const isAtStart = (): boolean => registers.steps === 0 && next().notes.isLibrary;
  return {
    isNext: () => listing.steps.stopsAt(next()) || isAtStart(),
    isUnderWay: () => listing.steps.goesOnAt(next()) && !isAtStart(),
    isPrimary: true,
  };
}

/** Returns a test of whether a move by source has gone far enough. It always ends just before a step of the source. */
export function untilBySource(move: Move, registers: Registers, listing: Listing): () => boolean {
  const {code, steps, arrivals} = listing;
  const next = (): Decoded => code.at(registers.ip, undefined);
  const {depth} = registers;
  const ahead = steps.after(next())?.action;
  // To go over the start-up code's call would be to run the whole program.
  const entersCalls = move === 'line' || (depth === 0 && (!ahead || listing.isStartUp(ahead.address)));
  // The line that is marked is that of the step ahead, so coming to that line does not count.
  let hasBegun = steps.stopsAt(next()) || steps.goesOnAt(next());
  let hasLeft = false;
  return () => {
    const isNewLine = move !== 'out' && arrivals.has(next()) && (entersCalls || registers.depth <= depth);
    hasLeft ||= registers.depth < depth || (hasBegun && isNewLine);
    const isAtStep = steps.stopsAt(next());
    hasBegun ||= isAtStep;
    return hasLeft && isAtStep;
  };
}
