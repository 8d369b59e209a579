import {mkdirSync} from 'node:fs';
import {dirname, join} from 'node:path';
import type {Catalog} from '../../core/catalog.js';
import {listed} from '../../core/text/words.js';
import {fileError} from '../../host/read-text.js';
import {isTaken, writeFile} from '../../host/write-file.js';
import {linkToCourse} from '../exercises/course-link.js';
import {exerciseFiles, readExercise, type Exercise} from '../exercises/exercise.js';
import {lessonNumbers} from './lesson-numbers.js';
import {Progress} from './progress.js';

export interface Lesson {
  /** The exercise's file name without its extension, which progress is kept under. */
  readonly id: string;
  /** What the student knows it by: "4", "4a". */
  readonly number: string;
  readonly exercise: Exercise;
  /** The student's file. A prediction lesson has none on disk. */
  readonly path: string;
  /** Every file that is run, by the `file` that cases name it by: '' if they name none. */
  readonly files: ReadonlyMap<string, string>;
}

/** Writes a lesson's starter, unless the student already has that file. */
export function writeStarter({exercise, path}: Lesson): void {
  if (!exercise.predict && !isTaken(path)) writeFile(path, exercise.starter ?? '');
}

/** The exercises of a folder, in the order of their names, set out in a student's folder. */
export class Course {
  readonly folder: string;
  readonly lessons: readonly Lesson[];
  readonly progress: Progress;

  constructor(exercises: string, folder: string, catalog: Catalog) {
    this.folder = folder;
    const paths = exerciseFiles(exercises);
    const numbers = lessonNumbers(paths);
    this.lessons = paths.map((path, index) => {
      const exercise = readExercise(path, catalog);
      const {id} = exercise;
      const own = join(folder, id + catalog.named(exercise.machine).extensions[0]);
      const files = new Map(
        exercise.cases.map(({file}) => [file ?? '', file === undefined ? own : join(folder, file)]),
      );
      return {id, number: numbers[index]!, exercise, path: files.get('') ?? [...files.values()][0] ?? own, files};
    });
    try {
      for (const each of new Set(this.lessons.map(({path}) => dirname(path)))) mkdirSync(each, {recursive: true});
    } catch (error) {
      throw fileError('make', folder, error);
    }
    this.lessons.forEach(writeStarter);
    linkToCourse(folder, dirname(paths[0]!));
    this.progress = new Progress(folder);
  }

  /** What to say after the last lesson: which are left, or that the course is finished. */
  get ending(): string {
    const left = this.lessons.filter(({id}) => !this.progress.isDone(id)).map(({number}) => number);
    if (left.length > 0) return `That was the last lesson. Still to do: ${listed(left)}. Esc goes to the list.`;
    return 'You have finished the course: every lesson is done. Next, run "stackstep" to explore the bundled programs, or "stackstep quiz FILE" to test yourself on one of your own.';
  }
}
