import type {Catalog} from '../../core/catalog.js';
import {COURSE_FOLDER} from '../../host/programs.js';
import {isTaken} from '../../host/write-file.js';
import {bundledCourse} from '../exercises/course-link.js';
import {exerciseFiles} from '../exercises/exercise.js';
import {Course} from './course.js';
import {lessonNumbers, plainNumber} from './lesson-numbers.js';

export interface OpenedCourse {
  readonly course: Course;
  /** The index of the lesson that was asked for. */
  readonly opensAt?: number;
}

/** `operand` is the student's folder, unless it is a lesson's number and nothing has that name yet. */
export function openCourse(catalog: Catalog, operand = COURSE_FOLDER, exercises = bundledCourse()): OpenedCourse {
  const opensAt = isTaken(operand) ? -1 : lessonNumbers(exerciseFiles(exercises)).indexOf(plainNumber(operand));
  if (opensAt < 0) return {course: new Course(exercises, operand, catalog)};
  return {course: new Course(exercises, COURSE_FOLDER, catalog), opensAt};
}
