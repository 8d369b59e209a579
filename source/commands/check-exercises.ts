// `grade` with no submissions checks the exercises themselves.

import {filesNamedBy} from '../classroom/cases/case.js';
import type {Exercise} from '../classroom/exercises/exercise.js';
import type {Marked} from '../classroom/marking/grading.js';
import {Marker} from '../classroom/marking/marker.js';
import {predictionQuiz} from '../classroom/quiz.js';
import type {Catalog} from '../core/catalog.js';
import {printable} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {listed, plural} from '../core/text/words.js';
import {gradeWriter, isPerfect, type GradeFormat} from './grade-formats.js';
import {standardOutput, tell} from './streams.js';

/** A solution is one program. Where the cases run several, it can answer only those that name no file. */
function partToCheck(exercise: Exercise): Exercise {
  const {cases} = exercise;
  if (cases.every(({file}) => file === cases[0]!.file)) return exercise;
  return {...exercise, cases: cases.filter(({file}) => file === undefined)};
}

/** What is wrong with it, if anything. An exercise is sound if its solution passes and its starter does not. */
async function problemsOf(whole: Exercise, reveals: boolean, show: (marked: Marked) => void): Promise<string[]> {
  const exercise = partToCheck(whole);
  const files = listed(filesNamedBy(whole).slice(0, 10));
  if (exercise.cases.length === 0) return [`its one solution cannot stand for ${files}, so mark a folder of your own`];
  if (exercise !== whole)
    tell(
      printable(`note: ${whole.id}: the cases for ${files} are not checked. To check them, mark a folder of your own.`),
    );
  const marker = new Marker();
  try {
    const problems: string[] = [];
    for (const [path, text = ''] of [
      ['solution', exercise.solution],
      ['starter', exercise.starter],
    ] as const) {
      const marked = {
        owner: {student: path, id: path},
        exercise,
        path,
        marks: await marker.mark(exercise, text, reveals),
      };
      show(marked);
      if (marked.marks.points === null) problems.push(`the ${path} could not be run`);
      else if (isPerfect(marked) !== (path === 'solution'))
        problems.push(path === 'solution' ? 'the solution does not pass' : 'the starter already passes');
    }
    return problems;
  } finally {
    marker.close();
  }
}

export async function checkExercises(
  exercises: readonly Exercise[],
  format: GradeFormat,
  reveals: boolean,
  catalog: Catalog,
): Promise<number> {
  const isLab = exercises.length > 1;
  const unsolved = exercises.find(({solution, predict}) => solution === undefined && !predict);
  if (unsolved && !isLab)
    throw new UsageError(
      `${unsolved.id} has no solution to check. To mark work, name its files: stackstep grade EXERCISE FILE...`,
    );
  const writer = gradeWriter(format, {student: false, exercise: isLab, points: false});
  const all: Marked[] = [];
  let status = 0;
  standardOutput.write(writer.header);
  for (const exercise of exercises) {
    const show = (marked: Marked): void => standardOutput.write(writer.row(marked, all.push(marked) - 1));
    const problems = exercise.predict
      ? []
      : exercise.solution === undefined
        ? ['it has no solution to check']
        : await problemsOf(exercise, reveals, show);
    const sound = exercise.predict
      ? `its quiz has ${plural(predictionQuiz(exercise, catalog).items.length, 'question')}`
      : 'the solution passes and the starter does not';
    const verdict = `${isLab ? printable(exercise.id) : 'The exercise'} ${problems.length === 0 ? `is sound: ${sound}` : `needs work: ${listed(problems)}`}.`;
    if (problems.length > 0) status = 1;
    // Beside any other format it goes to standard error, so that the format can still be read.
    if (format === 'text') standardOutput.write(isLab || exercise.predict ? `${verdict}\n` : `\n${verdict}\n`);
    else tell(verdict);
  }
  if (format !== 'text') standardOutput.write(writer.footer(all));
  return status;
}
