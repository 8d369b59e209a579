// A student's folder from `learn` holds programs and no exercises. This finds the exercises that it was set out from.
import {existsSync} from 'node:fs';
import {basename, dirname, join, parse, relative, resolve} from 'node:path';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import {readTextFile} from '../../host/read-text.js';
import {packagePath} from '../../host/system.js';
import {writeFile} from '../../host/write-file.js';
import {readExercise, type Exercise} from './exercise.js';

/** It holds the paths from the student's folder to their teachers' courses, one on a line. */
const LINK = '.stackstep-course';

export const bundledCourse = (): string => packagePath('programs', 'course');

function linksIn(folder: string): string[] {
  const link = join(folder, LINK);
  return existsSync(link) ? readTextFile(link).split('\n').filter(Boolean) : [];
}

/** The lessons work without the link, so a folder that cannot take it is no error. */
export function linkToCourse(folder: string, course: string): void {
  const path = relative(folder, course);
  if (path === '' || resolve(course) === resolve(bundledCourse())) return;
  usageProblem(() => {
    const links = linksIn(folder);
    if (links[0] !== path) writeFile(join(folder, LINK), `${[...new Set([path, ...links])].join('\n')}\n`);
  });
}

/**
 * The lesson that a missing exercise file stands for in a course's folder. It is the students' copy, without hidden
 * cases, since feedback numbers the cases so.
 */
export function lessonInPlaceOf(path: string, catalog: Catalog): Exercise | undefined {
  if (existsSync(path) || !/\.ya?ml$/i.test(path)) return undefined;
  const folder = dirname(path);
  const hasProgram = catalog.types.some(({extensions}) => existsSync(join(folder, parse(path).name + extensions[0])));
  const courses = [...linksIn(folder).map((link) => resolve(folder, link)), ...(hasProgram ? [bundledCourse()] : [])];
  const found = courses.map((course) => join(course, basename(path))).find((each) => existsSync(each));
  const exercise = found === undefined ? undefined : readExercise(found, catalog);
  return exercise && {...exercise, cases: exercise.cases.filter(({isHidden}) => !isHidden)};
}
