// A page of plain text for each student, from --feedback. Nothing that a student chose can say where a page goes.
import {lstatSync, mkdirSync} from 'node:fs';
import {basename, join, parse} from 'node:path';
import {groupBy} from '../../core/lists.js';
import {printable} from '../../core/text/characters.js';
import {plural} from '../../core/text/words.js';
import {fileError, readFileBytes} from '../../host/read-text.js';
import {shellWord} from '../../host/shell-word.js';
import {writeFile} from '../../host/write-file.js';
import {filesNamedBy} from '../cases/case.js';
import type {Exercise} from '../exercises/exercise.js';
import {titleOf} from '../submissions/layouts.js';
import type {WorkFile} from '../submissions/works.js';
import type {Failure} from './case-runner.js';
import type {Marked} from './grading.js';
import {failureText, LATE_NOTE, withFeedback} from './marks.js';

const HEADING = 'Feedback from stackstep for ';
/** In characters, of a name or an id. Both together then fit in the 255 bytes that file systems allow. */
const LONGEST_PART = 30;
/** Windows keeps these names for devices, whatever follows the dot. */
const RESERVED = /^(con|prn|aux|nul|com\p{N}|lpt\p{N})(\.|$)/iu;

/** A name that begins with a dash would be read as a flag. */
const pathWord = (name: string): string => shellWord(name.replace(/^-/, './-'));

/** Canvas adds -1 to the name of a file that is handed in again. The student's own file has no such number. */
function ownName({name, system}: WorkFile, {id}: Exercise): string {
  const plain = name.replace(/-\d+(?=\.\w+$)/, '');
  return system === 'Canvas' && parse(plain).name === id ? plain : name;
}

/** The students' copy of an exercise has no hidden cases, so a case may have a lower number there. */
function commandLines(program: string, exercise: Exercise, number: number, exerciseFile: string): string[] {
  const inHandout = exercise.cases.slice(0, number).filter(({isHidden}) => !isHidden).length;
  const command = `stackstep ${pathWord(program)} --cases ${pathWord(exerciseFile)} --case ${inHandout}`;
  const machine = program.endsWith(`.${exercise.machine}`) ? '' : ` --machine ${exercise.machine}`;
  return [command + machine, ...(inHandout === number ? [] : [`(In your teacher's copy it is --case ${number}.)`])];
}

function failureLines(failure: Failure, {file, exercise}: Marked, exerciseFile: string): string[] {
  const {warnings = [], ...bare} = failure;
  // --reveal is for the teacher's eyes, so a hidden case gives nothing away here even then.
  if (failure.hidden) return [failureText({...bare, reason: withFeedback('failed', failure.feedback)})];
  // A failure of the whole program shows in any case that runs it.
  const number = failure.case ?? exercise.cases.findIndex((each) => !each.isHidden && each.file === failure.file) + 1;
  const canOpen = file && number > 0 && !failure.isMissing;
  const program = canOpen && (exercise.cases[number - 1]!.file ?? ownName(file, exercise));
  const details = [
    ...warnings.map((warning) => `warning: ${warning}`),
    ...(failure.hint ? [`hint: ${failure.hint}`] : []),
    ...(program ? commandLines(program, exercise, number, exerciseFile) : []),
  ];
  return [failureText(bare), ...details.map((line) => `  ${line}`)];
}

function sectionOf(marked: Marked, exerciseFile: string): string[] {
  const {exercise, file, marks} = marked;
  const mark = marks.points === null ? 'no mark yet' : `${marks.points} of ${plural(marks.maxPoints, 'point')}`;
  const subject = filesNamedBy(exercise).length > 0 ? 'Your files' : file?.name;
  // The reason why work was not run ends in advice that is not meant for the student.
  if (!file && marks.points === null)
    return ['', `${exercise.title}: ${mark}`, `Your teacher was told: ${marks.failures[0]!.reason}.`];
  return [
    '',
    `${exercise.title}: ${mark}`,
    ...(marks.notes.includes(LATE_NOTE) ? [LATE_NOTE] : []),
    ...(file ? [`${subject} passed ${marks.passed} of ${plural(marks.total, 'case')}.`] : []),
    ...marks.failures.flatMap((failure) => ['', ...failureLines(failure, marked, exerciseFile)]),
  ];
}

/** Only letters, digits and a few signs are left, so the name is one that every file system takes as it is. */
function safeName({student, id}: Marked['owner']): string {
  const plain = (text: string): string =>
    [...text.normalize().replace(/[^\p{L}\p{M}\p{N}.-]+/gu, '_')].slice(0, LONGEST_PART).join('');
  const name = (student === id ? plain(id) : `${plain(student)}-${plain(id)}`).replace(/^[.-]+|\.+$/g, '_');
  return RESERVED.test(name) || name === '' ? `_${name}` : name;
}

/** A page of an earlier marking may be replaced. Anything else that is there, a link above all, is left alone. */
function isFree(path: string): boolean {
  const stats = lstatSync(path, {throwIfNoEntry: false});
  return !stats || (stats.isFile() && readFileBytes(path, HEADING.length).toString().startsWith(HEADING));
}

export class FeedbackFolder {
  readonly path: string;
  readonly #exerciseFiles: ReadonlyMap<Exercise, string>;
  /** The names given so far, as a file system that ignores case would see them. */
  readonly #taken = new Set<string>();

  /** The folder is made at once, so that a wrong path is refused before any marking. */
  constructor(path: string, exerciseFiles: ReadonlyMap<Exercise, string>) {
    this.path = path;
    this.#exerciseFiles = exerciseFiles;
    try {
      mkdirSync(path, {recursive: true});
    } catch (error) {
      throw fileError('write to', path, error);
    }
  }

  #pathFor(owner: Marked['owner']): string {
    for (let count = 1; ; count++) {
      // No safe name has a +, so a number never takes the name of another student.
      const name = `${safeName(owner)}${count > 1 ? `+${count}` : ''}.txt`;
      const folded = name.normalize('NFKC').toUpperCase().toLowerCase();
      if (this.#taken.has(folded)) continue;
      this.#taken.add(folded);
      if (isFree(join(this.path, name))) return join(this.path, name);
    }
  }

  /** Returns how many pages it wrote. */
  write(all: readonly Marked[]): number {
    const students = [...groupBy(all, ({owner}) => owner)].flatMap(([owner, own]) =>
      (own[0]!.members ?? [owner]).map((student) => ({student, own})),
    );
    try {
      for (const {student, own} of students) {
        const sections = own.flatMap((each) => sectionOf(each, basename(this.#exerciseFiles.get(each.exercise)!)));
        const path = this.#pathFor(student);
        writeFile(path, `${[HEADING + titleOf(student), ...sections].map(printable).join('\n')}\n`, {
          canBeRemade: true,
        });
      }
    } catch (error) {
      throw fileError('write to', this.path, error);
    }
    return students.length;
  }
}
