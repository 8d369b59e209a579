import {availableParallelism} from 'node:os';
import {UsageError} from '../../core/text/errors.js';
import {MAX_SOURCE_BYTES} from '../../core/text/source.js';
import {listed} from '../../core/text/words.js';
import type {Assignment} from '../submissions/choosing.js';
import {isDocumentName, programText} from '../submissions/documents.js';
import {Marker} from './marker.js';
import {noMarks, type Marks} from './marks.js';

export interface Marked extends Pick<Assignment, 'owner' | 'exercise' | 'path'> {
  readonly marks: Marks;
}

const MAX_PROCESSES = 4;

async function marksOf(
  {exercise, files, reason, isUndecided, notes}: Assignment,
  marker: Marker,
  reveals: boolean,
): Promise<Marks> {
  const withNotes = (marks: Marks): Marks => ({...marks, notes: [...notes, ...marks.notes]});
  const undecided = (why: string): Marks => ({...noMarks(exercise, why), points: null, notes: [`Not marked: ${why}.`]});
  if (files.length === 0) return isUndecided ? undecided(reason!) : withNotes(noMarks(exercise, reason!));
  const unclear = `cannot tell which to mark: ${listed(
    files.slice(0, 10).map(({path}) => path),
    'or',
  )}`;
  try {
    const texts = new Set<string>();
    for (const file of files) if (texts.size < 2) texts.add(programText(await file.read(MAX_SOURCE_BYTES), file.name));
    // Copies that are all alike leave nothing to choose.
    return texts.size > 1 ? undecided(unclear) : withNotes(await marker.mark(exercise, [...texts][0]!, reveals));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return files.length > 1 && !files.every(({name}) => isDocumentName(name))
      ? undecided(unclear)
      : withNotes(noMarks(exercise, error.message));
  }
}

/** Marks on every core, and hands the marks over in the order of the assignments. */
export async function markAll(
  assignments: readonly Assignment[],
  reveals: boolean,
  deliver: (marked: Marked, index: number) => void,
): Promise<void> {
  const early = new Map<number, Marked>();
  let started = 0;
  let delivered = 0;

  async function work(marker: Marker): Promise<void> {
    while (started < assignments.length) {
      const index = started++;
      early.set(index, {...assignments[index]!, marks: await marksOf(assignments[index]!, marker, reveals)});
      for (; early.has(delivered); early.delete(delivered++)) deliver(early.get(delivered)!, delivered);
    }
  }

  const markers = Array.from(
    {length: Math.min(availableParallelism(), MAX_PROCESSES, assignments.length)},
    () => new Marker(),
  );
  try {
    await Promise.all(markers.map(work));
  } finally {
    started = assignments.length;
    for (const marker of markers) marker.close();
  }
}
