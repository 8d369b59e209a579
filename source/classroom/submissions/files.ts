// Lists what was handed in, from files, folders and zips.
import {existsSync, readdirSync, realpathSync, statSync} from 'node:fs';
import {basename, join, parse, resolve, sep} from 'node:path';
import {UsageError} from '../../core/text/errors.js';
import {fileError, readFileBytes} from '../../host/read-text.js';
import {isLitter, isZip, unreadable, type HandedIn} from './handed-in.js';
import {isInKnownLayout} from './layouts.js';
import type {Tally} from './zip.js';

const onDisk = (path: string, parts: readonly string[]): HandedIn => ({
  path,
  parts,
  read: async (limit) => readFileBytes(path, limit),
});

/** `home` is the student's folder, which no link may lead out of. */
function walk(path: string, parts: readonly string[], home: string, seen: Set<string>): HandedIn[] {
  try {
    const real = realpathSync(path);
    if (real !== home && !real.startsWith(home + sep))
      return [unreadable(path, parts, "It is a link out of the student's folder, and was not followed.")];
    const stats = statSync(real);
    if (stats.isFile()) return [onDisk(path, parts)];
    if (!stats.isDirectory()) return [unreadable(path, parts, 'It is not an ordinary file.')];
    if (seen.has(real)) return [];
    seen.add(real);
    const entries = readdirSync(path, {withFileTypes: true})
      .filter(({name}) => !isLitter(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const found = entries.flatMap((entry) => {
      // At the top, each entry is a student's own. A link there may not lead to another student's work either.
      const own = parts.length === 0 ? join(real, entry.name) : home;
      return walk(join(path, entry.name), [...parts, entry.name], own, seen);
    });
    return found.length === 0 && parts.length === 1
      ? [unreadable(path, [...parts, ''], 'The folder is empty.')]
      : found;
  } catch (error) {
    return [unreadable(path, parts.length > 0 ? parts : [basename(path)], fileError('read', path, error).message)];
  }
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Where a file is, by whatever path it was reached. */
const positionOf = (path: string): string => join(realPath(join(path, '..')), basename(resolve(path)));

/** zip.js is loaded only if there is a zip. */
const unzip = async (zip: HandedIn, tally: Tally): Promise<HandedIn[]> =>
  (await import('./zip.js')).listZip(zip, tally);

/** Whether the gradebook or the roster has a student of this name. */
type IsListed = (name: string) => boolean;

const topsOf = (files: readonly HandedIn[]): Set<string> => new Set(files.map(({parts}) => parts[0]!));
const inside = (folder: string, files: readonly HandedIn[]): HandedIn[] =>
  files.map((file) => ({...file, parts: [folder, ...file.parts]}));

/** Zipping a folder puts everything inside one more folder, which is no student's. */
function withoutWrapper(files: HandedIn[], isListed: IsListed): HandedIn[] {
  const [top = '', ...others] = topsOf(files);
  const isWrapped = others.length === 0 && files.every(({parts}) => parts.length > 1);
  const holdsStudents = files.some(({parts}) => parts.length > 2) || files.length > 1;
  if (!isWrapped || !holdsStudents || isInKnownLayout(top) || isListed(top)) return files;
  return withoutWrapper(
    files.map((file) => ({...file, parts: file.parts.slice(1)})),
    isListed,
  );
}

/**
 * Zips side by side are each one student's, unless they show that they hold classes: by a course system's names, by
 * names that are listed, or by having only folders, no two of them alike. A zip on its own is a class's.
 */
function classesAmong(zips: ReadonlyMap<string, HandedIn[]>, isListed: IsListed): string[] {
  const folders = [...zips.values()].flatMap((files) => [...topsOf(files)]);
  const areAllFolders =
    new Set(folders).size === folders.length &&
    [...zips.values()].every((files) => topsOf(files).size > 1 && files.every(({parts}) => parts.length > 1));
  const namesStudent = (top: string): boolean => isInKnownLayout(top) || isListed(top) || isListed(parse(top).name);
  return [...zips.keys()].filter((path) => {
    if (namesStudent(basename(path))) return false;
    return zips.size === 1 || areAllFolders || [...topsOf(zips.get(path)!)].some(namesStudent);
  });
}

async function listZips(paths: readonly string[], tally: Tally, isListed: IsListed): Promise<Map<string, HandedIn[]>> {
  const zips = new Map<string, HandedIn[]>();
  for (const path of paths) {
    const files = await unzip(onDisk(path, paths.length > 1 ? [basename(path)] : []), tally);
    const contents = files.map((file) => ({...file, parts: file.parts.slice(paths.length > 1 ? 1 : 0)}));
    zips.set(path, withoutWrapper(contents, isListed));
  }
  const classes = new Set(classesAmong(zips, isListed));
  for (const [path, files] of zips) {
    if (classes.has(path)) continue;
    const own = files.length > 0 ? files : [unreadable(path, [], 'The zip has no file that can be read.')];
    zips.set(path, inside(basename(path), own));
  }
  return zips;
}

function listFolder(path: string, isOneOfSeveral: boolean, isListed: IsListed): HandedIn[] {
  const files = walk(path, [], realPath(path), new Set());
  const name = basename(resolve(path));
  // Several folders with files of their own, as `work/*` names them, are each a student's.
  if (isOneOfSeveral && files.length === 0) return [unreadable(path, [name, ''], 'The folder is empty.')];
  const isStudents = isListed(name) || isInKnownLayout(name) || files.some(({parts}) => parts.length === 1);
  return isOneOfSeveral && isStudents ? inside(name, files) : files;
}

/** A shell hands a pattern on as it is if nothing fits it, and Windows' shells always do. It is no student's name. */
function refusePatterns(paths: readonly string[]): void {
  const pattern = paths.find((path) => /[*?]|\[.+\]|\{.*,.*\}/.test(path) && !existsSync(path));
  if (pattern !== undefined)
    throw new UsageError(
      `There is no file ${pattern}. It looks like a pattern that the shell did not expand. Give the folder that holds the submissions.`,
    );
}

/** A file that is reached twice is listed once. `strays` are the entries of zips that were left out. */
export async function listHandedIn(
  paths: readonly string[],
  isListed: IsListed,
): Promise<{files: HandedIn[]; strays: string[]}> {
  refusePatterns(paths);
  const tally: Tally = {entries: 0, bytes: 0, strays: []};
  const distinct = [...new Map(paths.map((path) => [positionOf(path), path])).values()];
  const folders = new Set(distinct.filter(isFolder));
  const zips = await listZips(
    distinct.filter((path) => isZip(path) && !folders.has(path)),
    tally,
    isListed,
  );
  const found = new Map<string, HandedIn[]>();
  for (const path of distinct) {
    if (!folders.has(path)) {
      found.set(positionOf(path), zips.get(path) ?? [{...onDisk(path, [basename(path)]), isNamed: true}]);
      continue;
    }
    for (const file of listFolder(path, folders.size > 1, isListed)) {
      const place = positionOf(file.path);
      if (!found.has(place)) found.set(place, isZip(file.path) ? await unzip(file, tally) : [file]);
    }
  }
  return {files: [...found.values()].flat(), strays: tally.strays};
}
