// Small helpers for writing messages.
import {distance} from 'fastest-levenshtein';

/** 1234567 as "1,234,567". */
export function grouped(count: number): string {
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

const sortedLetters = (word: string): string => [...word].sort().join('');

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, wanted.length / 2.5) + 0.1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    let edits = distance(wanted, other);
    // Two swapped letters are one slip of the fingers, though they count as two edits.
    if (edits === 2 && sortedLetters(wanted) === sortedLetters(other)) edits = 0.9;
    // A name that was cut short is nearer than its count of missing letters says.
    if (wanted.length > 3 && other.startsWith(wanted)) edits = Math.min(edits, 1.5);
    if (edits < bestDistance && edits < wanted.length) [best, bestDistance] = [candidate, edits];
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
