// What the page is given. Most of a screen is as it was a step before, so each piece is stored once and then counted.

export interface Recording {
  readonly styles: readonly string[];
  /** Part of a row: for each run the index of its style, then its text. A wide character is in an array of its own. */
  readonly pieces: readonly (readonly (number | string | readonly [string])[])[];
  /** For each step, the index of its caption's piece, and then those of its screen's. */
  readonly frames: readonly (readonly number[])[];
  /** The steps that come just before one that is told: on most machines all, and in calc those that the source speaks of. */
  readonly stoppingPoints: readonly number[];
}
