import type {Highlight, Tone} from '../../core/view.js';

/** Colours a line by a global pattern whose named groups are tones. */
export function highlightBy(pattern: RegExp): (line: string) => Highlight[] {
  return (line) =>
    Array.from(line.matchAll(pattern), (match) => ({
      start: match.index,
      end: match.index + match[0].length,
      tone: (Object.keys(match.groups!).find((name) => match.groups![name] !== undefined) ?? 'plain') as Tone,
    }));
}
