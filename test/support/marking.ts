// Marks a class in this process, as `grade` would, for tests that try many classes.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {vi} from 'vitest';
import {readExercise} from '../../source/classroom/exercises/exercise.js';
import {Gradebook} from '../../source/classroom/gradebook/gradebook.js';
import {markAll} from '../../source/classroom/marking/grading.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {Roster} from '../../source/classroom/submissions/roster.js';
import {Intake} from '../../source/commands/grade-intake.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from './files.js';

/** A program that passes this many of the exercise's ten cases. */
export const worth = (points) => `if aton(read()) < ${points} write(1)\n`;

const CASES = Array.from({length: 10}, (_, n) => `- {input: ${n}, expect: {output: 1}}\n`).join('');
export const EXERCISE = `version: 1\ntitle: Below\nmachine: calc\ntask: Write 1.\ncases:\n${CASES}`;

// A process for each class would be slow, and these programs can do no harm.
vi.mock('../../source/classroom/marking/marker.js', () => ({
  Marker: class {
    mark = async (exercise, text) => mark(new Source(text), machines.named(exercise.machine), exercise);
    close() {}
  },
}));

/** `files` may hold book.csv and roster.csv. All else that is in `given` is the students' work. */
export async function markClass(files, given = ['work'], exerciseNames = ['below']) {
  const folder = folderWith({...Object.fromEntries(exerciseNames.map((name) => [`${name}.yaml`, EXERCISE])), ...files});
  const at = (name) => join(folder, name);
  const gradebook = files['book.csv'] && new Gradebook(at('book.csv'), at('new.csv'), undefined);
  const roster = files['roster.csv'] && new Roster(at('roster.csv'), (owner) => gradebook?.has(owner) ?? false);
  const exercises = exerciseNames.map((name) => readExercise(at(`${name}.yaml`), machines));
  const intake = new Intake({given: given.map(at), teachersFiles: [], gradebook, roster}, exercises, machines);
  const rows = [];
  await markAll(await intake.byStudent(), false, (marked) => rows.push(marked));
  const filling = gradebook?.fill(rows);
  return {rows, filling, book: gradebook && readFileSync(at('new.csv'))};
}
