import {mkdirSync} from 'node:fs';
import {join} from 'node:path';
import type {Catalog} from '../../core/catalog.js';
import {listed} from '../../core/text/words.js';
import {fileError} from '../../host/read-text.js';
import {isTaken, writeFile} from '../../host/write-file.js';
import {exerciseFiles, readExercise, type Exercise} from '../exercises/exercise.js';
import {Progress} from './progress.js';

export interface Lesson {
  /** The exercise's file name without its extension, which progress is kept under. */
  readonly id: string;
  readonly exercise: Exercise;
  /** The student's file. A prediction lesson has none on disk. */
  readonly path: string;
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
    this.lessons = exerciseFiles(exercises).map((path) => {
      const exercise = readExercise(path, catalog);
      const {id} = exercise;
      return {id, exercise, path: join(folder, id + catalog.named(exercise.machine).extensions[0])};
    });
    try {
      mkdirSync(folder, {recursive: true});
    } catch (error) {
      throw fileError('make', folder, error);
    }
    this.lessons.forEach(writeStarter);
    this.progress = new Progress(folder);
  }

  /** What to say after the last lesson: which are left, or that the course is finished. */
  get ending(): string {
    const left = this.lessons.flatMap(({id}, index) => (this.progress.isDone(id) ? [] : [String(index + 1)]));
    if (left.length > 0) return `That was the last lesson. Still to do: ${listed(left)}. Esc goes to the list.`;
    return 'You have finished the course: every lesson is done. Next, run "stackstep" to explore the bundled programs, or "stackstep quiz FILE" to test yourself on one of your own.';
  }
}
