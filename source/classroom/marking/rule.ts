// The rule of marking. A mark is given only when stackstep
//
//   1. knows whose work it is,
//   2. knows which file is meant, and
//   3. has read that file.
//
// A zero is a mark too. Every submission passes through here, whatever system it came from. Where the rule is not met,
// the answer is a doubt: a sentence that names the cause and says what to do.
import {groupBy} from '../../core/lists.js';
import {UsageError} from '../../core/text/errors.js';
import {MAX_SOURCE_BYTES} from '../../core/text/source.js';
import {listed} from '../../core/text/words.js';
import {mayBeProgram, type Assignment, type Candidate} from '../submissions/choosing.js';
import {isArchiveName, isProse, programText} from '../submissions/file-kinds.js';
import {titleOf, type Owner} from '../submissions/layouts.js';
import {positionOf, type Work, type WorkFile} from '../submissions/works.js';

/** A student, as the gradebook has them. */
export interface Student {
  readonly title: string;
}

/** Each student or group that an owner's id could stand for. A group is one list of several students. */
export type Fits<Each extends Student> = (owner: Owner) => readonly (readonly Each[])[];

const MOST_NAMED = 10;
const someOf = (names: readonly string[], conjunction?: string): string =>
  listed(names.slice(0, MOST_NAMED), conjunction);
const pathsOf = (files: readonly WorkFile[]): string[] => files.map(({path}) => path);

/** 1. Work is a student's if its id fits nobody else, and no other work is theirs. */
export function whoseWork<Each extends Student>(
  works: readonly Work[],
  fits: Fits<Each>,
): {work: Work; students: readonly Each[]}[] {
  const found = works.map((work) => ({work, options: work.doubt ? [] : fits(work.owner)}));
  const claims = groupBy(
    found.flatMap(({work, options}) => (options.length === 1 ? options[0]!.map((student) => ({student, work})) : [])),
    ({student}) => student,
  );

  function doubtAbout({owner}: Work, options: ReturnType<Fits<Each>>): string | undefined {
    if (options.length === 0) return `no row of the gradebook fits ${titleOf(owner)}. Say whose it is with --roster`;
    const titles = options.flat().map(({title}) => title);
    if (options.length > 1) return `${titleOf(owner)} could be ${someOf(titles, 'or')}. Say whose it is with --roster`;
    const shared = options[0]!.find((student) => claims.get(student)!.length > 1);
    if (!shared) return undefined;
    const paths = claims.get(shared)!.map(({work}) => positionOf(work));
    return `${shared.title} has more than one submission: ${someOf(paths)}. Take away all but one`;
  }

  return found.map(({work, options}) => {
    const doubt = work.doubt ?? doubtAbout(work, options);
    return {work: {...work, doubt}, students: options.length === 1 ? options[0]! : []};
  });
}

export type Choice =
  | {readonly file: Candidate; readonly text: string}
  | {readonly doubt: string; readonly file?: Candidate}
  /** In a lab, the student's files are all for the other exercises. This alone is worth 0 without a file. */
  | {readonly isLeftOut: true};

/** Copies that are all alike count as one, and a note to the teacher as none. */
async function distinctReadings(candidates: readonly Candidate[]): Promise<Reading[]> {
  const found: Reading[] = [];
  for (const file of candidates) {
    if (found.length === MOST_NAMED) break;
    const reading = await read(file);
    const twin = found.findIndex((other) => 'text' in other && 'text' in reading && other.text === reading.text);
    if (isNote(reading)) continue;
    if (twin < 0) found.push(reading);
    else if (file.kind === 'program' && !file.isUnplaced) found[twin] = reading;
  }
  return found;
}

/** 2. The file is known if it is the only one that could be the program. */
export async function whichFile(assignment: Assignment): Promise<Choice> {
  const found = await distinctReadings(assignment.candidates);
  const [only] = found;
  const {id} = assignment.exercise;
  const paths = someOf(pathsOf(found.map(({file}) => file)), 'or');
  if (!only) return withoutProgram(assignment);
  if (found.length > 1) return {doubt: `cannot tell which to mark: ${paths}. Keep only the one that is meant`};
  if ('doubt' in only) return only;
  if (only.file.isUnplaced)
    return {file: only.file, doubt: `no program is named ${id}, but it could be ${paths}. Name it for its exercise`};
  if (only.file.kind === 'unknown')
    return {file: only.file, doubt: `${only.file.name} is not named as a program. If it is one, end its name in .txt`};
  const rival = await rivalOfStarter(only.text, assignment);
  if (rival)
    return {doubt: `${only.file.name} is the starter, unchanged, so ${rival.path} may be meant. Keep only one`};
  return only;
}

/** The same for the `file` of a case. Undefined if it is surely missing, which costs the cases that name it. */
export async function whichCaseFile(path: string, candidates: readonly Candidate[]): Promise<Reading | undefined> {
  const found = await distinctReadings(candidates);
  const [only] = found;
  if (!only) return undefined;
  const {file} = only;
  const paths = someOf(pathsOf(found.map((each) => each.file)), 'or');
  if (found.length > 1) return {file, doubt: `cannot tell which is ${path}: ${paths}. Keep only the one that is meant`};
  if ('doubt' in only) return {file, doubt: `${path} could not be read from ${paths}: ${only.doubt}`};
  return file.isUnplaced ? {file, doubt: `there is no ${path}, but it could be ${paths}. If it is, name it so`} : only;
}

/** A student may leave the starter as it was handed out, under the exercise's name, and work in another file. */
async function rivalOfStarter(text: string, {exercise, others}: Assignment): Promise<Candidate | undefined> {
  if (text.trim() !== exercise.starter?.trim()) return undefined;
  for (const file of others.filter(mayBeProgram).slice(0, MOST_NAMED)) {
    const reading = await read(file);
    if (!isNote(reading) && !('text' in reading && reading.text.trim() === text.trim())) return file;
  }
  return undefined;
}

async function withoutProgram({
  work,
  candidates,
  others,
  exercise,
  hasOnlyOtherExercises,
}: Assignment): Promise<Choice> {
  const document = others.find(({kind}) => kind === 'document');
  const reading = document && (await read(document));
  if (reading && 'doubt' in reading) return reading;
  const files = [...candidates, ...others].filter(({name}) => name !== '');
  if (hasOnlyOtherExercises && files.every(({isUnplaced}) => isUnplaced)) return {isLeftOut: true};
  const only = files.length > 0 ? `, only ${someOf(files.map(({name}) => name))}` : '';
  const attempts = new Set(work.files.filter(({isReceipt}) => !isReceipt).map(({attempt}) => attempt));
  const when = attempts.size > 1 ? ' with the latest attempt' : '';
  return {doubt: `no ${exercise.machine} program was handed in${when}${only}. Ask for one, or enter the mark by hand`};
}

export type Reading = {readonly file: Candidate} & ({readonly text: string} | {readonly doubt: string});

const isNote = (reading: Reading): boolean =>
  reading.file.kind !== 'program' && 'text' in reading && isProse(reading.text);

/** 3. A file has been read if it gave plain text. */
async function read(file: Candidate): Promise<Reading> {
  try {
    const bytes = await file.read(MAX_SOURCE_BYTES);
    if (isArchiveName(file.name)) return {file, doubt: `${file.name} is an archive that was not opened. Unpack it`};
    return {file, text: programText(bytes, file.name)};
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return {file, doubt: `${error.message} Ask for it again, or enter the mark by hand`};
  }
}
