import {statSync} from 'node:fs';
import {resolve} from 'node:path';
import {isatty} from 'node:tty';
import {exerciseFiles, readExercise} from '../classroom/exercises/exercise.js';
import {Gradebook} from '../classroom/gradebook/gradebook.js';
import {markAll, type Marked} from '../classroom/marking/grading.js';
import {Chooser, type Assignment} from '../classroom/submissions/choosing.js';
import {listHandedIn} from '../classroom/submissions/files.js';
import {isZip, type HandedIn} from '../classroom/submissions/handed-in.js';
import {identify, type Owned} from '../classroom/submissions/layouts.js';
import type {Catalog} from '../core/catalog.js';
import {printable} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {listed, plural, quoted} from '../core/text/words.js';
import type {Arguments} from './arguments.js';
import {checkExercises} from './check-exercises.js';
import {FORMATS} from './flags.js';
import {gradeWriter, isPerfect, type GradeFormat, type GradeWriter} from './grade-formats.js';
import {showProgress, standardOutput, tell} from './streams.js';

const MOST_NAMED = 10;

function openGradebook(args: Arguments): Gradebook | undefined {
  const [path, output] = [args.text('gradebook'), args.text('output')];
  if (path !== undefined && output !== undefined) return new Gradebook(path, output, args.text('column'));
  if (path !== undefined || output !== undefined || args.has('column'))
    throw new UsageError('To fill in a gradebook, give both: --gradebook FILE --output NEW');
  return undefined;
}

function fillIn(gradebook: Gradebook, all: readonly Marked[], output: string): void {
  const {filled, withoutSubmission, undecided, withoutRow, excused, replaced} = gradebook.fill(all);
  tell(`Wrote ${plural(filled, 'mark')} under ${quoted(gradebook.column.title)} in ${output}.`);
  const lists = [
    ['No submission, so left as they were', withoutSubmission],
    ['Could not be marked, so left as they were', undecided],
    ['Excused, so left as they were', excused],
    ['Handed in, but not in the gradebook', withoutRow],
    ['Had another mark already', replaced],
  ] as const;
  for (const [title, names] of lists)
    if (names.length > 0) tell(`${title}:\n${names.map((name) => `  ${printable(name)}`).join('\n')}`);
}

/** The teacher's own files may lie among the students'. */
async function handedIn(args: Arguments, exercisePaths: readonly string[]): Promise<Owned[]> {
  const own = new Set([...exercisePaths, ...args.all('gradebook'), ...args.all('output')].map((path) => resolve(path)));
  const isTeachers = ({path, parts, isNamed}: HandedIn): boolean =>
    !isNamed &&
    (own.has(resolve(path)) ||
      (parts.length === 1 &&
        /^(readme\b.*|\.\w+|.*\.ya?ml)$/i.test(parts[0]!) &&
        !statSync(path, {throwIfNoEntry: false})?.isDirectory()));
  return identify((await listHandedIn(args.operands.slice(1))).filter((file) => !isTeachers(file)));
}

/** Gradescope marks one student at a time, so whatever is given is that student's. */
function asOneStudent(files: readonly Owned[]): Owned[] {
  const known = new Set(files.filter(({layout}) => layout).map(({id}) => id));
  if (known.size > 1)
    throw new UsageError(`--format gradescope is for one student's submission, and this is ${known.size} students'.`);
  return files.map((file) => ({...file, id: files[0]!.id}));
}

function assign(files: readonly Owned[], isByStudent: boolean, chooser: Chooser): Assignment[] {
  if (isByStudent) return chooser.byStudent(files);
  const {rows, skipped} = chooser.byFile(files);
  const named = [...skipped.slice(0, MOST_NAMED).map(({path}) => path), ...(skipped.length > MOST_NAMED ? ['…'] : [])];
  if (skipped.length > 0)
    tell(`note: did not mark ${plural(skipped.length, 'file')} that lay beside a student's work: ${named.join(', ')}`);
  const layout = files.find((file) => file.layout)?.layout;
  const folders = new Set(files.flatMap(({parts}) => (parts.length > 1 ? [parts[0]] : [])));
  if (layout || folders.size > 1)
    tell(
      `note: this looks like ${layout ? `a download from ${layout}` : 'a folder for each student'}; --by student gives one row for each student.`,
    );
  return rows;
}

async function writeMarks(
  assignments: readonly Assignment[],
  writer: GradeWriter,
  format: GradeFormat,
  reveals: boolean,
): Promise<Marked[]> {
  const all: Marked[] = [];
  // JSON rows do not end their lines, so progress on the same terminal would write over them.
  const progress = format === 'json' && isatty(1) ? (): void => undefined : showProgress;
  standardOutput.write(writer.header);
  progress(`Marked 0 of ${assignments.length}`);
  await markAll(assignments, reveals, (marked, index) => {
    all.push(marked);
    progress('');
    standardOutput.write(writer.row(marked, index));
    if (writer.lacksNotes) for (const note of marked.marks.notes) tell(`${printable(marked.path)}: note: ${note}`);
    if (all.length < assignments.length) progress(`Marked ${all.length} of ${assignments.length}`);
  });
  standardOutput.write(writer.footer(all));
  standardOutput.flush();
  return all;
}

export async function gradeCommand(args: Arguments, catalog: Catalog): Promise<number> {
  const [path, ...given] = args.operands;
  const format = args.format(FORMATS.grade);
  if (path === undefined) throw new UsageError('Give an exercise: stackstep grade EXERCISES SUBMISSIONS...');
  const paths = exerciseFiles(path);
  const read = paths.map((each) => readExercise(each, catalog));
  for (const warning of read.flatMap(({warnings}) => warnings)) tell(warning);
  const gradebook = openGradebook(args);
  if (given.length === 0 && !gradebook) return checkExercises(read, format, args.has('reveal'), catalog);

  const exercises = read.filter(({predict}) => !predict);
  if (exercises.length === 0) throw new UsageError(`${path} is a prediction lesson, which has no files to mark.`);
  const isByStudent = args.has('by') ? args.text('by') === 'student' : gradebook !== undefined || given.some(isZip);
  if (gradebook && !isByStudent)
    throw new UsageError('A gradebook has a row for each student, so it needs --by student.');
  const files = await handedIn(args, paths);
  if (files.length === 0)
    throw new UsageError(
      given.length > 0 ? `Found nothing to mark in ${listed(given, 'or')}.` : 'Give the submissions to mark.',
    );
  const isOne = format === 'gradescope';
  const assignments = assign(
    isOne ? asOneStudent(files) : files,
    isByStudent || isOne,
    new Chooser(exercises, catalog),
  );
  const hasPoints = exercises.some(({cases}) => cases.some(({points}) => points !== 1));
  const writer = gradeWriter(format, {student: isByStudent, exercise: exercises.length > 1, points: hasPoints});
  const all = await writeMarks(assignments, writer, format, args.has('reveal'));
  if (gradebook) fillIn(gradebook, all, args.text('output')!);
  return all.every(isPerfect) ? 0 : 1;
}
