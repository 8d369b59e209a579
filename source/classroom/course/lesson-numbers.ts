// A lesson is known by one number, in the list, in messages and in the name of the student's file.
import {parse} from 'node:path';

/** "04a" is lesson "4a". */
export const plainNumber = (written: string): string => written.toLowerCase().replace(/^0+(?=\d)/, '');

/** The numbers that the files' names begin with. Unless each has its own, lessons are counted from 1 instead. */
export function lessonNumbers(paths: readonly string[]): string[] {
  const own = paths.flatMap((path) => /^\d+(?:\.\d+)*[a-z]?(?![a-z\d])/i.exec(parse(path).name) ?? []).map(plainNumber);
  return new Set(own).size === paths.length ? own : paths.map((_, index) => String(index + 1));
}
