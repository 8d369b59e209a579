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

const isUncheckable = (exercise: Exercise): boolean => !exercise.predict && partToCheck(exercise).cases.length === 0;

function adviceOnFiles(exercise: Exercise): string {
  const files = printable(listed(filesNamedBy(exercise).slice(0, 10)));
  return `To check the cases for ${files}, mark a folder of your own: stackstep grade EXERCISE FOLDER`;
}

/** What is wrong with it, if anything. An exercise is sound if its solution passes and its starter does not. */
async function problemsOf(exercise: Exercise, reveals: boolean, show: (marked: Marked) => void): Promise<string[]> {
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
  if (!isLab && isUncheckable(exercises[0]!))
    throw new UsageError(`${exercises[0]!.id} cannot be checked alone. ${adviceOnFiles(exercises[0]!)}`);
  const unsolved = exercises.find(({solution, predict}) => solution === undefined && !predict);
  if (unsolved && !isLab)
    throw new UsageError(
      `${unsolved.id} has no solution to check. To mark work, name its files: stackstep grade EXERCISE FILE...`,
    );
  const writer = gradeWriter(format, {student: false, exercise: isLab, points: false});
  const all: Marked[] = [];
  let status = 0;
  standardOutput.write(writer.header);
  for (const whole of exercises) {
    if (isUncheckable(whole)) {
      tell(`${printable(whole.id)} is not checked. ${adviceOnFiles(whole)}`);
      status = 1;
      continue;
    }
    const exercise = partToCheck(whole);
    const show = (marked: Marked): void => standardOutput.write(writer.row(marked, all.push(marked) - 1));
    const problems = exercise.predict
      ? []
      : exercise.solution === undefined
        ? ['it has no solution to check']
        : await problemsOf(exercise, reveals, show);
    const sound = exercise.predict
      ? `its quiz has ${plural(predictionQuiz(exercise, catalog).items.length, 'question')}`
      : 'the solution passes and the starter does not';
    const [extent, advice] =
      exercise === whole ? ['', ''] : [' in its cases without a file', ` ${adviceOnFiles(whole)}`];
    const finding = problems.length === 0 ? `is sound${extent}: ${sound}` : `needs work: ${listed(problems)}`;
    const verdict = `${isLab ? printable(exercise.id) : 'The exercise'} ${finding}.${advice}`;
    if (problems.length > 0) status = 1;
    // Beside any other format it goes to standard error, so that the format can still be read.
    if (format === 'text') standardOutput.write(isLab || exercise.predict ? `${verdict}\n` : `\n${verdict}\n`);
    else tell(verdict);
  }
  if (format !== 'text') standardOutput.write(writer.footer(all));
  return status;
}
