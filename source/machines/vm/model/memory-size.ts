import {ProgramError} from '../../../core/text/errors.js';
import {grouped} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';

export const DEFAULT_MEMORY_SIZE = 65_536;
export const MAX_MEMORY_SIZE = 16_777_216;

export function checkMemorySize(size: Int): number {
  const accepted = `Memory must be 1 to ${grouped(MAX_MEMORY_SIZE)} words, not ${size}.`;
  if (size > MAX_MEMORY_SIZE) throw new ProgramError('too-large', accepted);
  if (!Number.isInteger(size) || size < 1) throw new ProgramError('config', accepted);
  return Number(size);
}
