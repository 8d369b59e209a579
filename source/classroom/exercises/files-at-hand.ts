// Outside `grade`, the files that cases name are looked for around the program that was given.
import {existsSync} from 'node:fs';
import {basename, dirname, join, resolve, sep} from 'node:path';
import type {Program} from '../../core/program.js';
import {UsageError} from '../../core/text/errors.js';
import {listed} from '../../core/text/words.js';
import {readTextFile} from '../../host/read-text.js';
import {filesNamedBy, type Case} from '../cases/case.js';
import type {Exercise} from './exercise.js';

/** Which of the files a path is, and the folder that they are all counted from. */
function placeAmong(files: readonly string[], path: string): {own: string | undefined; root: string} {
  const whole = resolve(path).replaceAll(sep, '/').toLowerCase();
  const [own] = files.filter((file) => whole.endsWith(`/${file.toLowerCase()}`)).sort((a, b) => b.length - a.length);
  if (own !== undefined) return {own, root: join(path, ...own.split('/').map(() => '..'))};
  const alike = files.filter((file) => basename(file).toLowerCase() === basename(whole));
  return {own: alike.length === 1 ? alike[0] : undefined, root: dirname(path)};
}

/** The exercise's cases, each with its `otherFile` if it does not run this program. */
export function casesAround(exercise: Exercise, {type, path}: Program): readonly Case[] {
  const {id, cases} = exercise;
  const files = filesNamedBy(exercise);
  if (cases.every(({file}) => file === cases[0]!.file)) return cases;
  const {own, root} = path === undefined ? {own: undefined, root: '.'} : placeAmong(files, path);
  if (own === undefined && cases.every(({file}) => file !== undefined))
    throw new UsageError(`The cases run ${listed(files.slice(0, 10))}. Give one of those as the program.`);
  return cases.map((each) => {
    const name = each.file ?? id + type.extensions[0];
    if (each.file === own || name === own) return each;
    const other = join(root, name);
    return {...each, otherFile: {path: other, text: existsSync(other) ? readTextFile(other) : undefined}};
  });
}
