import {isatty} from 'node:tty';
import {filesNamedBy} from '../classroom/cases/case.js';
import {exerciseFiles, readExercise} from '../classroom/exercises/exercise.js';
import {Gradebook} from '../classroom/gradebook/gradebook.js';
import {FeedbackFolder} from '../classroom/marking/feedback.js';
import {markAll, type Marked} from '../classroom/marking/grading.js';
import type {Assignment} from '../classroom/submissions/choosing.js';
import {isZip} from '../classroom/submissions/handed-in.js';
import {titleOf, type Owner} from '../classroom/submissions/layouts.js';
import {Roster} from '../classroom/submissions/roster.js';
import type {Catalog} from '../core/catalog.js';
import {groupBy} from '../core/lists.js';
import {printable} from '../core/text/characters.js';
import {csvRow} from '../core/text/csv.js';
import {messageOf, UsageError, usageProblem} from '../core/text/errors.js';
import {plural, quoted} from '../core/text/words.js';
import type {Arguments} from './arguments.js';
import {checkExercises} from './check-exercises.js';
import {EXIT} from './ending.js';
import {FORMATS} from './flags.js';
import {gradescopeRefusal, gradeWriter, isPerfect, type GradeFormat, type GradeWriter} from './grade-formats.js';
import {Intake} from './grade-intake.js';
import {showProgress, standardOutput, tell} from './streams.js';

function openGradebook(args: Arguments, exercisePaths: readonly string[]): Gradebook | undefined {
  const [path, output] = [args.text('gradebook'), args.text('output')];
  if (path !== undefined && output !== undefined)
    return new Gradebook(path, output, args.text('column'), [...exercisePaths, ...args.all('roster')]);
  if (path !== undefined || output !== undefined || args.has('column'))
    throw new UsageError('To fill in a gradebook, give both: --gradebook FILE --output NEW');
  return undefined;
}

/** The start of a roster for the work that matched no row. Twins are told apart by their ids. */
function rosterAdvice(unmatched: readonly Owner[]): string {
  const byName = groupBy(unmatched, ({student}) => student);
  const rows = unmatched.map((owner) => {
    const isUnique = byName.get(owner.student)!.length === 1 && !owner.otherReadings?.length;
    return csvRow([isUnique ? owner.student : titleOf(owner), '']);
  });
  return `To say whose it is, save these lines as roster.csv, end each with an id that the gradebook has, and add --roster roster.csv.
A group needs a line for each member. For a folder of repositories, a class list with a username column will do as it is.
submission,student\n${[...new Set(rows)].join('').trimEnd()}`;
}

function fillIn(gradebook: Gradebook, all: readonly Marked[]): void {
  const {filled, withoutSubmission, undecided, unmatched, excused, locked, replaced} = gradebook.fill(all);
  tell(`Wrote ${plural(filled, 'mark')} under ${quoted(gradebook.column.title)} in ${gradebook.output}.`);
  if (gradebook.column.closed) tell(gradebook.column.closed);
  const lists = [
    ['No submission found, so left as they were', withoutSubmission],
    ['Could not be marked, so left as they were', undecided],
    ['Excused or not assigned, so left as they were', excused],
    ['Moodle says that their grade cannot be changed, so left as they were', locked],
    ['Had another mark already', replaced],
    ['Handed in, but not in the gradebook, or there more than once', unmatched.map(titleOf)],
  ] as const;
  for (const [title, names] of lists)
    if (names.length > 0) tell(`${title}:\n${names.map((name) => `  ${printable(name)}`).join('\n')}`);
  // Work that the roster gave to an unknown id needs that line mended, and no new one.
  const unnamed = unmatched.filter(({kind, student, id}) => kind !== 'name' || student === id);
  if (unnamed.length > 0) tell(rosterAdvice(unnamed));
}

/** All printing goes through `attempt`, which decides whether a failure to print ends the marking. */
async function writeMarks(
  assignments: readonly Assignment[],
  writer: GradeWriter,
  format: GradeFormat,
  reveals: boolean,
  attempt: (print: () => void) => void,
): Promise<Marked[]> {
  const all: Marked[] = [];
  // JSON rows do not end their lines, so progress on the same terminal would write over them.
  const progress = format === 'json' && isatty(1) ? (): void => undefined : showProgress;
  attempt(() => {
    standardOutput.write(writer.header);
    progress(`Marked 0 of ${assignments.length}`);
  });
  await markAll(assignments, reveals, (marked, index) => {
    all.push(marked);
    attempt(() => {
      progress('');
      standardOutput.write(writer.row(marked, index));
      if (writer.lacksNotes) for (const note of marked.marks.notes) tell(`${printable(marked.path)}: note: ${note}`);
      if (all.length < assignments.length) progress(`Marked ${all.length} of ${assignments.length}`);
    });
  });
  attempt(() => {
    standardOutput.write(writer.footer(all));
    standardOutput.flush();
  });
  return all;
}

async function grade(args: Arguments, format: GradeFormat, catalog: Catalog, onReport: () => void): Promise<number> {
  const [path, ...given] = args.operands;
  if (path === undefined) throw new UsageError('Give an exercise: stackstep grade EXERCISES SUBMISSIONS...');
  const paths = exerciseFiles(path);
  const read = paths.map((each) => readExercise(each, catalog));
  for (const warning of read.flatMap(({warnings}) => warnings)) tell(warning);
  const gradebook = openGradebook(args, paths);
  const roster = args.has('roster')
    ? new Roster(args.text('roster')!, (owner) => gradebook?.has(owner) ?? false)
    : undefined;
  const needsStudents = gradebook !== undefined || roster !== undefined;
  if (given.length === 0 && (needsStudents || args.has('feedback')))
    throw new UsageError('Give the submissions to mark.');
  if (given.length === 0) return checkExercises(read, format, args.has('reveal'), catalog);

  const exercises = read.filter(({predict}) => !predict);
  if (exercises.length === 0) throw new UsageError(`${path} is a prediction lesson, which has no files to mark.`);
  const namesFiles = exercises.some((exercise) => filesNamedBy(exercise).length > 0);
  const isByStudent = args.has('by')
    ? args.text('by') === 'student'
    : needsStudents || namesFiles || args.has('feedback') || given.some(isZip);
  if (namesFiles && !isByStudent)
    throw new UsageError('The cases say which files they run, so the exercise needs --by student.');
  if (needsStudents && !isByStudent)
    throw new UsageError(
      `A ${gradebook ? 'gradebook' : 'roster'} has a row for each student, so it needs --by student.`,
    );

  const teachersFiles = [...paths, ...['gradebook', 'output', 'roster', 'feedback'].flatMap((flag) => args.all(flag))];
  const intake = new Intake({given, teachersFiles, gradebook, roster}, exercises, catalog);
  let assignments: Assignment[];
  if (format === 'gradescope') assignments = await intake.asOneStudent();
  else assignments = await (isByStudent ? intake.byStudent() : intake.byFile());
  const fileOf = new Map(read.map((exercise, at) => [exercise, paths[at]!]));
  const feedback = args.has('feedback') ? new FeedbackFolder(args.text('feedback')!, fileOf) : undefined;

  const obstacle = gradebook?.obstacle;
  if (obstacle) tell(`warning: ${obstacle} The marking goes on, and the gradebook is tried again after it.`);

  const hasPoints = exercises.some(({cases}) => cases.some(({points}) => points !== 1));
  const writer = gradeWriter(format, {student: isByStudent, exercise: exercises.length > 1, points: hasPoints});
  // A report that cannot be sent, as after `| head`, must not cost the gradebook or the feedback.
  let reportError: UsageError | undefined;
  const all = await writeMarks(assignments, writer, format, args.has('reveal'), (print) => {
    try {
      if (!reportError) print();
    } catch (error) {
      if (!(error instanceof UsageError) || !(gradebook ?? feedback)) throw error;
      reportError = error;
    }
  });
  onReport();
  // Each is tried whether or not the other could be written.
  const problems = [
    gradebook && usageProblem(() => fillIn(gradebook, all)),
    feedback &&
      usageProblem(() => tell(`Wrote ${plural(feedback.write(all), 'page')} of feedback in ${feedback.path}.`)),
  ].filter((problem) => problem !== undefined);
  for (const problem of problems) tell(`stackstep: ${problem}`);
  if (reportError) throw reportError;
  if (problems.length > 0) return EXIT.usage;
  return all.every(isPerfect) ? 0 : 1;
}

export async function gradeCommand(args: Arguments, catalog: Catalog): Promise<number> {
  const format = args.format(FORMATS.grade);
  let hasReported = false;
  try {
    return await grade(args, format, catalog, () => (hasReported = true));
  } catch (error) {
    // Gradescope shows a student nothing but the JSON.
    if (format === 'gradescope' && !hasReported) standardOutput.write(gradescopeRefusal(messageOf(error)));
    throw error;
  }
}
