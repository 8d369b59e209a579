// Push never refuses an index: it clamps or wraps it. These do so, and record it for the step's sentence.
import {modulo, type Int} from '../../../shared/int64.js';
import {clamp} from './item-stack.js';
import type {State} from './state.js';

export function clampIndex(push: State, index: Int, highest: number, noun = 'index', lowest = 0): number {
  const used = Math.max(lowest, clamp(index, highest));
  if (used !== index) push.adjustments.set(noun, {given: index, used});
  return used;
}

/** Clojure's `mod`, so −1 is the last index. */
export function wrapIndex(push: State, index: Int, length: number, noun = 'index'): number {
  const used = Number(modulo(index, length));
  if (used !== index) push.adjustments.set(noun, {given: index, used, modulus: length});
  return used;
}

/** The absolute value of `index`, modulo `length`, so −1 is the same as 1. */
export function wrapAbsolute(push: State, index: Int, length: number, noun = 'index'): number {
  const used = Math.abs(typeof index === 'number' ? index % length : Number(index % BigInt(length)));
  if (used !== index) push.adjustments.set(noun, {given: index, used, modulus: length, dropsSign: index < 0});
  return used;
}
