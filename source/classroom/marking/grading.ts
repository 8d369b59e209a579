import {availableParallelism} from 'node:os';
import {dirname} from 'node:path';
import {listed} from '../../core/text/words.js';
import type {Exercise} from '../exercises/exercise.js';
import {mayBeProgram, type Assignment, type Candidate} from '../submissions/choosing.js';
import type {Owner} from '../submissions/layouts.js';
import {placeOf, type Work, type WorkFile} from '../submissions/works.js';
import {Marker} from './marker.js';
import {noMarks, unmarked, withoutMark, type Marks} from './marks.js';
import {whichFile, type Choice} from './rule.js';

export interface Marked extends Pick<Work, 'members'> {
  readonly owner: Pick<Owner, 'student' | 'id'>;
  readonly exercise: Exercise;
  /** What to call the row. */
  readonly path: string;
  /** The file that was run, if one was. */
  readonly file?: WorkFile;
  readonly marks: Marks;
}

const MAX_PROCESSES = 4;

function notesOn(file: Candidate, {others, notes}: Assignment): string[] {
  const attempt = file.attempt ?? '';
  const passedOver = others.filter((other) =>
    mayBeProgram(other) ? (other.attempt ?? '') >= attempt : (other.attempt ?? '') > attempt,
  );
  const names = passedOver.slice(0, 5).map(({name}) => name);
  return [
    ...notes,
    ...(/\.txt$/i.test(file.name) ? ['The program is in a .txt file.'] : []),
    ...(file.isLate ? ['Handed in late.'] : []),
    ...(names.length > 0 ? [`Also handed in, and not marked: ${listed(names)}.`] : []),
  ];
}

async function marksOf(choice: Choice, assignment: Assignment, marker: Marker, reveals: boolean): Promise<Marks> {
  const {exercise} = assignment;
  if ('isLeftOut' in choice) return noMarks(exercise, `no program named ${exercise.id} was handed in`);
  if ('doubt' in choice) return unmarked(exercise, choice.doubt);
  const marks = await marker.mark(exercise, choice.text, reveals);
  return {...marks, notes: [...notesOn(choice.file, assignment), ...marks.notes]};
}

function pathOf(choice: Choice, work: Work): string {
  if (!('isLeftOut' in choice)) return choice.file?.path ?? placeOf(work);
  // The student's files are other exercises', so the row is called by where they lie.
  return work.files[0]!.parts.length > 1 ? placeOf(work) : dirname(placeOf(work));
}

/** Work whose owner is in doubt is still run, so that the teacher can see how it did. It gets no points. */
async function markOne(assignment: Assignment, marker: Marker, reveals: boolean): Promise<Marked> {
  const {work, exercise} = assignment;
  const choice = await whichFile(assignment);
  const found = await marksOf(choice, assignment, marker, reveals);
  const marks = {...found, notes: [...found.notes, ...(work.notes ?? [])]};
  return {
    owner: work.owner,
    members: work.members,
    exercise,
    path: pathOf(choice, work),
    file: 'text' in choice && found.points !== null ? choice.file : undefined,
    marks: work.doubt ? withoutMark(marks, work.doubt) : marks,
  };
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
      early.set(index, await markOne(assignments[index]!, marker, reveals));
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
