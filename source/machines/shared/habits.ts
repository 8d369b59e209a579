// Advice for words that come from other languages. Code in it stands in `backquotes`, and the tests run it.

/** Each row has some words of another language, with spaces between, and advice on what to write instead. */
export type Habits = readonly (readonly [words: string, advice: string])[];

export function adviceFrom(habits: Habits, word: string): string | undefined {
  return habits.find(([words]) => words.split(' ').includes(word))?.[1];
}

/** A warning is given once for each place. More than this many would bury the first. */
export const MAX_WARNINGS = 20;
