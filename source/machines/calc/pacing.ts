// Values can be huge, so a step can be slow and a program can exhaust the JavaScript heap. These keep both in hand.
import {getHeapStatistics, setFlagsFromString} from 'node:v8';
import {runInNewContext} from 'node:vm';
import {ProgramError} from '../../core/text/errors.js';
import type {Processor} from './runtime/processor.js';
import {isArray, isText, type Value} from './runtime/values.js';

/** Call after a step whose time grows with a value. It ends the run early if the run has taken long. */
export function noteBulk(processor: Processor, value: Value): void {
  const length = isArray(value) || isText(value) ? value.length : 0;
  const mayBeSlow = isArray(value) || length > 256;
  if (length > 1 << 20 || (mayBeSlow && processor.pacer.isOverdue())) processor.shouldPause = true;
}

/** What one more step may need: the largest array, and some to spare. */
const HEADROOM = 200 * 2 ** 20;

function isHeapFull(): boolean {
  const {used_heap_size: used, heap_size_limit: limit} = getHeapStatistics();
  return used > Math.max(limit / 2, 0.85 * limit - HEADROOM);
}

/** Faults while there is still room to say so: running out of heap would kill the process. */
export function checkHeap(): void {
  if (!isHeapFull()) return;
  // Much of it may be garbage, and only a collection can tell.
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  if (!isHeapFull()) return;
  throw new ProgramError('too-large', "The program's values have used up the memory.", {
    hint: 'Look for a value that grows without end.',
  });
}
