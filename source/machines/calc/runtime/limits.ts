// How much a program may use, and how its use of memory is counted.

/** The most items in one string or array. */
export const MAX_LENGTH = 16_777_216;
/** The most calls that may be running at once. */
export const MAX_CALLS = 100_000;

/** The most memory that a program's values may take together. */
export const MAX_MEBIBYTES = 640;
export const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

/**
 * Roughly what each thing takes in memory. They are fixed, so that a program meets its limit at the same step
 * anywhere.
 */
export const BYTES = {
  slot: 8,
  /** A float, a large integer or a short string. */
  scalar: 24,
  function: 40,
  /** A slot together with the value that it may hold. */
  filledSlot: 48,
  array: 128,
  call: 100,
  frame: 300,
  context: 400,
} as const;
