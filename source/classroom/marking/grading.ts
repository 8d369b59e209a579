import {availableParallelism} from 'node:os';
import {dirname} from 'node:path';
import {listed} from '../../core/text/words.js';
import type {Exercise} from '../exercises/exercise.js';
import {mayBeProgram, type Assignment, type Candidate} from '../submissions/choosing.js';
import type {Owner} from '../submissions/layouts.js';
import {positionOf, type Work, type WorkFile} from '../submissions/works.js';
import {Marker} from './marker.js';
import {LATE_NOTE, noMarks, unmarked, withoutMark, type Marks} from './marks.js';
import {whichCaseFile, whichFile, type Choice} from './rule.js';

export interface Marked extends Pick<Work, 'members'> {
  readonly owner: Pick<Owner, 'student' | 'id'>;
  readonly exercise: Exercise;
  /** What to call the row. */
  readonly path: string;
  /** The file that was run, if one was. Of several, it is the one for the cases that name none, or else the first. */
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
    ...(file.isLate ? [LATE_NOTE] : []),
    ...(names.length > 0 ? [`Also handed in, and not marked: ${listed(names)}.`] : []),
  ];
}

/** How a submission did, and which of its files that is about. */
type Outcome = Pick<Marked, 'path' | 'file' | 'marks'>;

function pathOf(choice: Choice, work: Work): string {
  if (!('isLeftOut' in choice)) return choice.file?.path ?? positionOf(work);
  // The student's files are other exercises', so the row is called by where they lie.
  return work.files[0]!.parts.length > 1 ? positionOf(work) : dirname(positionOf(work));
}

async function markProgram(assignment: Assignment, marker: Marker, reveals: boolean): Promise<Outcome> {
  const {work, exercise} = assignment;
  const choice = await whichFile(assignment);
  const path = pathOf(choice, work);
  if ('isLeftOut' in choice) return {path, marks: noMarks(exercise, `no program named ${exercise.id} was handed in`)};
  if ('doubt' in choice) return {path, marks: unmarked(exercise, choice.doubt)};
  const marks = await marker.mark(exercise, choice.text, reveals);
  return {path, file: choice.file, marks: {...marks, notes: [...notesOn(choice.file, assignment), ...marks.notes]}};
}

/** For an exercise whose cases name files. A case that names none runs the program that is meant, as in any other. */
async function markFiles(assignment: Assignment, marker: Marker, reveals: boolean): Promise<Outcome> {
  const {work, exercise, candidates, others, caseFiles = []} = assignment;
  const path = positionOf(work);
  const mayHaveProgram = candidates.length > 0 || others.some(({kind}) => kind === 'document');
  const wantsProgram = mayHaveProgram && exercise.cases.some(({file}) => file === undefined);
  const choices = new Map<string, Choice | undefined>();
  if (wantsProgram || work.files.every(({name}) => name === '')) choices.set('', await whichFile(assignment));
  for (const [name, files] of caseFiles) choices.set(name, await whichCaseFile(name, files));

  const chosen: {name: string; file: Candidate; text: string}[] = [];
  for (const [name, choice] of choices) {
    if (choice && 'doubt' in choice) return {path, marks: unmarked(exercise, choice.doubt)};
    if (choice && 'text' in choice) chosen.push({name, ...choice});
  }
  const marks = await marker.mark(
    exercise,
    chosen.map(({name, text}) => [name, text]),
    reveals,
  );
  // Beside the files that the cases name, others are to be expected.
  const notes = chosen.flatMap(({name, file}) => notesOn(file, name === '' ? assignment : {...assignment, others: []}));
  return {path, file: chosen[0]?.file, marks: {...marks, notes: [...new Set(notes), ...marks.notes]}};
}

/** Work whose owner is in doubt is still run, so that the teacher can see how it did. It gets no points. */
async function markOne(assignment: Assignment, marker: Marker, reveals: boolean): Promise<Marked> {
  const {work, exercise, caseFiles} = assignment;
  const {path, file, marks: found} = await (caseFiles?.size ? markFiles : markProgram)(assignment, marker, reveals);
  const marks = {...found, notes: [...found.notes, ...(work.notes ?? [])]};
  return {
    owner: work.owner,
    members: work.members,
    exercise,
    path,
    file: found.points === null ? undefined : file,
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
