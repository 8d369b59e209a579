import {existsSync} from 'node:fs';
import {usageProblem} from '../../core/text/errors.js';
import {readFileBytes} from '../../host/read-text.js';
import type {Marker} from '../marking/marker.js';
import {noMarks, type Marks, type Texts} from '../marking/marks.js';
import {programText} from '../submissions/file-kinds.js';
import type {Course, Lesson} from './course.js';

function textsOf({path, files}: Lesson): Texts {
  const read = (each: string): string => programText(readFileBytes(each), each);
  if (files.size === 1) return read(path);
  return [...files].filter(([, each]) => existsSync(each)).map(([file, each]) => [file, read(each)]);
}

/** Marks a student's file as often as it is asked, one check at a time, and ticks the lesson when it passes. */
export class LessonCheck {
  /** The outcome of the last check that ended. */
  marks: Marks | undefined;
  isRunning = false;
  readonly #course: Course;
  readonly #lesson: Lesson;
  readonly #marker: Marker;
  readonly #onChange: () => void;
  #isWanted = false;
  #isClosed = false;

  constructor(course: Course, lesson: Lesson, marker: Marker, onChange: () => void) {
    this.#course = course;
    this.#lesson = lesson;
    this.#marker = marker;
    this.#onChange = onChange;
  }

  /** A save during a check is checked after it. */
  request(): void {
    this.#isWanted = true;
    if (!this.isRunning && !this.#isClosed) void this.#run();
  }

  close(): void {
    if (this.isRunning) this.#marker.close();
    this.#isClosed = true;
  }

  async #run(): Promise<void> {
    const {exercise, id} = this.#lesson;
    this.isRunning = true;
    while (this.#isWanted) {
      this.#isWanted = false;
      this.#onChange();
      let texts: Texts = [];
      const problem = usageProblem(() => (texts = textsOf(this.#lesson)));
      const marks = problem === undefined ? await this.#marker.mark(exercise, texts) : noMarks(exercise, problem);
      if (this.#isClosed) return;
      this.marks = marks;
      if (marks.passed === marks.total) this.#course.progress.tick(id);
    }
    this.isRunning = false;
    this.#onChange();
  }
}
