/** What a step does, in both tenses: "takes 4 and 1" for the step ahead, "took 4 and 1" for the one behind. */
export interface Sentence {
  readonly present: string;
  readonly past: string;
}

/** The verbs whose past is not made by the rule below. */
const IRREGULAR: Readonly<Record<string, string>> = {
  begins: 'began', binds: 'bound', builds: 'built', comes: 'came', copies: 'copied', cuts: 'cut', does: 'did', drops: 'dropped',
  finds: 'found', finishes: 'finished', frees: 'freed', gets: 'got', gives: 'gave', go: 'went', goes: 'went', grows: 'grew', has: 'had', holds: 'held', is: 'was',
  keeps: 'kept', leaves: 'left', makes: 'made', overwrites: 'overwrote', pops: 'popped', puts: 'put', reads: 'read',
  rewrites: 'rewrote', runs: 'ran', sets: 'set', skips: 'skipped', stops: 'stopped', swaps: 'swapped', takes: 'took',
  writes: 'wrote',
}; // prettier-ignore

function pastOf(verb: string): string {
  return IRREGULAR[verb] ?? verb.replace(/e?s$/, 'ed');
}

/**
 * Writes a sentence once for both tenses. Each verb that changes is marked with a caret:
 * say`^takes ${a} and ^pushes ${b}`. Values are inserted as they are, so a program's own text is never altered.
 */
export function say(parts: TemplateStringsArray, ...values: (Sentence | string | number | bigint)[]): Sentence {
  let present = '';
  let past = '';
  parts.forEach((part, index) => {
    const value = values[index] ?? '';
    present += part.replaceAll('^', '') + (typeof value === 'object' ? value.present : value);
    past += part.replace(/\^(\w+)/g, (_, verb: string) => pastOf(verb));
    past += typeof value === 'object' ? value.past : value;
  });
  return {present, past};
}
