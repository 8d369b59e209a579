// Small helpers for writing messages.
import {distance} from 'fastest-levenshtein';

/** 1234567 as "1,234,567". */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1,234,567" or "1_234_567" as "1234567". */
export function ungrouped(text: string): string {
  return text.replace(/(?<=\d)[,_](?=\d{3})/g, '');
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Cuts a text to at most `limit` characters, ending a cut one with "…". */
export function clip(text: string, limit = 40): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

export function quoted(text: string): string {
  return `"${clip(text)}"`;
}

/** How many slips of the fingers turn one word into the other; Infinity if that is too many to be a typo. */
function slips(word: string, other: string): number {
  // In INTEGER.DUP or --max-steps, the family name says nothing about which member was meant.
  const family = /^.*[._-]/.exec(word)?.[0] ?? '';
  const length = word.length - (other.startsWith(family) ? family.length : 0);
  const edits = distance(word, other);
  const isSwap = edits === 2 && [...word].sort().join('') === [...other].sort().join('');
  if (edits === 0 || isSwap) return edits / 3;
  if (edits === 1) {
    // Changing one letter of a very short word makes another word, as with gt and lt, or >= and >.
    if (length >= 4 || (word.length !== other.length && length >= 3)) return other.startsWith(word) ? 0.9 : 1;
    const member = word.slice(-length);
    if (!/^\p{L}{2}$/u.test(member) || other.length <= word.length) return Infinity;
    // Two letters are enough only with a letter left out, and not the first: ad is add, but or is not xor.
    if (other.startsWith(word)) return 0.9;
    return other.startsWith(word.slice(0, -1)) ? 1 : Infinity;
  }
  if (length >= 4 && other.startsWith(word)) return 1.5;
  return edits === 2 && length >= 8 ? 2 : Infinity;
}

/** The candidate that `word` is likely a typo for, if there is one. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  let [best, fewest]: [string | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const count = slips(word.toLowerCase(), candidate.toLowerCase());
    if (count < fewest) [best, fewest] = [candidate, count];
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(word, candidates);
  return match === undefined ? undefined : `Did you mean ${match}?`;
}

/** Joins the sentences that are there. */
export function sentences(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
