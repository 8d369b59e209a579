import {mkdtempSync, readFileSync, readdirSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {extname, join} from 'node:path';

const PROGRAMS = join(import.meta.dirname, 'programs');

/** Each runs for ever, and has a place called `never` that it does not reach. */
export const PROGRAM_NAMES = readdirSync(PROGRAMS).sort((a, b) => extname(b).localeCompare(extname(a)));

export function program(name) {
  const path = join(PROGRAMS, name);
  return {path, source: readFileSync(path, 'utf8'), machine: extname(name).slice(1)};
}

export function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const bestOf = (count, work) => Math.min(...Array.from({length: count}, () => milliseconds(work)));

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stackstep-bench-'));
  process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
  return folder;
}

/** Prints one row of a Markdown table. */
export function row(...cells) {
  const shown = cells.map((cell) => (typeof cell === 'number' && !Number.isInteger(cell) ? cell.toFixed(1) : cell));
  console.log(`| ${shown.join(' | ')} |`);
}
