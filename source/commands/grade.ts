import {isatty} from 'node:tty';
import {readExercise, type Exercise} from '../classroom/exercise.js';
import {findSubmissions, markAll} from '../classroom/grading.js';
import {predictionQuiz} from '../classroom/quiz.js';
import type {Catalog} from '../core/catalog.js';
import {UsageError} from '../core/text/errors.js';
import {listed, plural} from '../core/text/words.js';
import type {Arguments} from './flags.js';
import {GRADE_FORMATS, GRADE_WRITERS, type GradeWriter} from './grade-formats.js';
import {showProgress, standardOutput, tell} from './streams.js';

async function gradeFiles(exercise: Exercise, files: readonly string[], writer: GradeWriter): Promise<number> {
  let perfect = 0;
  standardOutput.write(writer.header);
  // JSON rows do not end their lines, so progress on the same terminal would write over them.
  const isShown = writer !== GRADE_WRITERS.json || !isatty(1);
  if (isShown) showProgress(`Marked 0 of ${files.length}`);
  await markAll(
    exercise,
    files.map((path) => ({path})),
    (marks, index) => {
      if (marks.passed === marks.total) perfect++;
      if (isShown) showProgress('');
      standardOutput.write(writer.row(files[index]!, marks, index));
      if (isShown && index + 1 < files.length) showProgress(`Marked ${index + 1} of ${files.length}`);
    },
  );
  standardOutput.write(writer.footer(perfect, files.length));
  return perfect === files.length ? 0 : 1;
}

/** Beside CSV or JSON it goes to standard error, so that they can still be read. */
function giveVerdict(verdict: string, writer: GradeWriter): void {
  standardOutput.write(writer === GRADE_WRITERS.text ? `${verdict}\n` : writer.footer(0, 0));
  if (writer !== GRADE_WRITERS.text) tell(verdict);
}

/** An exercise is sound if its solution passes and its starter does not. */
async function checkExercise(exercise: Exercise, path: string, writer: GradeWriter): Promise<number> {
  const {solution, starter = ''} = exercise;
  if (solution === undefined)
    throw new UsageError(
      `${path} has no solution to check. To mark work, name its files: stackstep grade EXERCISE FILE...`,
    );
  const problems: string[] = [];
  standardOutput.write(writer.header);
  await markAll(exercise, [{text: solution}, {text: starter}], (marks, index) => {
    standardOutput.write(writer.row(index === 0 ? 'solution' : 'starter', marks, index));
    if ((marks.passed === marks.total) !== (index === 0))
      problems.push(index === 0 ? 'the solution does not pass' : 'the starter already passes');
  });
  const verdict =
    problems.length === 0
      ? 'The exercise is sound: the solution passes and the starter does not.'
      : `The exercise needs work: ${listed(problems)}.`;
  if (writer === GRADE_WRITERS.text) standardOutput.write('\n');
  giveVerdict(verdict, writer);
  return problems.length === 0 ? 0 : 1;
}

export async function gradeCommand(args: Arguments, catalog: Catalog): Promise<number> {
  const [path, ...given] = args.operands;
  const writer = GRADE_WRITERS[args.choice('format', GRADE_FORMATS)];
  if (path === undefined) throw new UsageError('Give an exercise: stackstep grade EXERCISE FILE...');
  const exercise = readExercise(path, catalog);
  if (exercise.predict) {
    if (given.length > 0) throw new UsageError(`${path} is a prediction lesson, which has no files to mark.`);
    const {items} = predictionQuiz(exercise, catalog);
    standardOutput.write(writer.header);
    giveVerdict(`The exercise is sound: its quiz has ${plural(items.length, 'question')}.`, writer);
    return 0;
  }
  if (given.length === 0) return checkExercise(exercise, path, writer);
  const type = catalog.named(exercise.machine);
  const {files, skipped} = findSubmissions(given, type);
  if (files.length === 0)
    throw new UsageError(`Found no ${listed(type.extensions, 'or')} file in ${listed(given, 'or')}.`);
  const status = await gradeFiles(exercise, files, writer);
  if (skipped.length > 0) {
    const named = [...skipped.slice(0, 10), ...(skipped.length > 10 ? ['…'] : [])].join(', ');
    tell(
      `note: did not mark ${plural(skipped.length, 'file')} not ending in ${listed(type.extensions, 'or')}: ${named}`,
    );
  }
  return status;
}
