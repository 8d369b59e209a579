import {ProgramError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {grouped} from '../../../core/text/words.js';

/** A program of this size still loads in 1 GiB of heap. */
const MAX_INSTRUCTIONS = 3_800_000;
/** A program of this size can be loaded twice in 1 GiB of heap. */
export const MAX_COPIED = 1_500_000;
/** A function's own records take as much memory as this many instructions. */
export const FUNCTION_SIZE = 2;

/** Counts a program's instructions, so that one with too many is refused before it fills the memory. */
export class ProgramSize {
  instructions = 0;

  add(instructions: number, span: Span): void {
    if ((this.instructions += instructions) <= MAX_INSTRUCTIONS) return;
    throw new ProgramError('too-large', `The program is over the limit of ${grouped(MAX_INSTRUCTIONS)} instructions.`, {
      span,
    });
  }
}
