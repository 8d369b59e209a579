import {readdirSync, statSync} from 'node:fs';
import {availableParallelism} from 'node:os';
import {join} from 'node:path';
import type {MachineType} from '../core/machine.js';
import type {Exercise} from './exercise.js';
import {Marker, type Submission} from './marker.js';
import type {Marks} from './marking.js';

export interface Submissions {
  readonly files: string[];
  /** Files in the folders that are not programs for the machine. */
  readonly skipped: string[];
}

/** A file that is named is always marked. In a folder, and the folders in it, the machine's own files are. */
export function findSubmissions(paths: readonly string[], {extensions}: MachineType): Submissions {
  const found: Submissions = {files: [], skipped: []};
  // Notepad adds .txt to a name that already has an extension.
  const isProgram = (name: string): boolean =>
    extensions.some((each) =>
      name
        .toLowerCase()
        .replace(/\.txt$/, '')
        .endsWith(each),
    );
  function visit(folder: string): void {
    const entries = readdirSync(folder, {withFileTypes: true}).filter(({name}) => !name.startsWith('.'));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) visitOrList(path);
      else (isProgram(entry.name) ? found.files : found.skipped).push(path);
    }
  }
  function visitOrList(path: string): void {
    try {
      if (statSync(path).isDirectory()) return visit(path);
    } catch {
      // What cannot be read is listed all the same, and marking it gives the reason.
    }
    found.files.push(path);
  }
  paths.forEach(visitOrList);
  return found;
}

const MAX_PROCESSES = 4;

/** Marks on every core, and hands the marks over in the order of the submissions. */
export async function markAll(
  exercise: Exercise,
  submissions: readonly Submission[],
  deliver: (marks: Marks, index: number) => void,
): Promise<void> {
  const early = new Map<number, Marks>();
  let started = 0;
  let delivered = 0;
  async function work(marker: Marker): Promise<void> {
    while (started < submissions.length) {
      const index = started++;
      early.set(index, await marker.mark(exercise, submissions[index]!));
      for (; early.has(delivered); early.delete(delivered++)) deliver(early.get(delivered)!, delivered);
    }
  }
  const markers = Array.from(
    {length: Math.min(availableParallelism(), MAX_PROCESSES, submissions.length)},
    () => new Marker(),
  );
  try {
    await Promise.all(markers.map(work));
  } finally {
    started = submissions.length;
    for (const marker of markers) marker.close();
  }
}
