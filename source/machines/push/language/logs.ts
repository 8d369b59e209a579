// Finds the program in the log of an evolutionary run.

import type {DialectName} from '../model/dialects/dialect.js';

/** The labels to look for, in order: a simplified program, a solution, and the best of the last generation. */
const MARKERS: readonly (readonly [DialectName, string])[] = [
  ['clojush', '\nprogram:'],
  ['clojush', '\nSuccessful program:'],
  ['clojush', '\nBest program:'],
  ['propeller', ':simplified-program'],
  ['propeller', ':successful-program'],
  ['propeller', ':best-program'],
];

export interface LoggedProgram {
  readonly dialect: DialectName;
  readonly label: string;
  /** Where the label starts and ends. The program comes after it. */
  readonly start: number;
  readonly end: number;
}

export function findInLog(text: string): LoggedProgram | undefined {
  for (const [dialect, marker] of MARKERS) {
    const label = marker.trim();
    for (let at = text.lastIndexOf(label); at >= 0; at = at === 0 ? -1 : text.lastIndexOf(label, at - 1)) {
      const before = text.slice(text.lastIndexOf('\n', at) + 1, at);
      const isLabel = marker === label ? !/^\s*[#;]/.test(before) : before === '';
      if (isLabel && /^\s+\(/.test(text.slice(at + label.length, at + 200)))
        return {dialect, label, start: at, end: at + label.length};
    }
  }
  return undefined;
}

const MAX_PROGRAM_LENGTH = 1 << 21;

/** Cuts the program out of a huge log, with blank lines before it so that its line number stays the same. */
export function extractProgram(log: string): string | undefined {
  const found = findInLog(log);
  if (!found) return undefined;
  let lines = 0;
  for (let at = log.indexOf('\n'); at >= 0 && at < found.start; at = log.indexOf('\n', at + 1)) lines++;
  return '\n'.repeat(lines) + structuredClone(log.slice(found.start, found.start + MAX_PROGRAM_LENGTH));
}
