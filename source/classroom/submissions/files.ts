// Lists what was handed in, from files, folders and zips.
import {readdirSync, realpathSync, statSync} from 'node:fs';
import {basename, join, resolve, sep} from 'node:path';
import {fileError, readFileBytes} from '../../host/read-text.js';
import {isLitter, isZip, unreadable, type HandedIn} from './handed-in.js';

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

const isFolder = (path: string): boolean => statSync(path, {throwIfNoEntry: false})?.isDirectory() ?? false;

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** A zip of many files is taken for a class's, and stands for its contents. A file that is reached twice is listed once. */
export async function listHandedIn(paths: readonly string[]): Promise<HandedIn[]> {
  const unzip = async (...args: Parameters<typeof import('./zip.js').listZip>): Promise<HandedIn[]> =>
    (await import('./zip.js')).listZip(...args);
  const found = new Map<string, HandedIn[]>();
  const allowance = {entries: 0, bytes: 0};
  for (const path of paths) {
    if (isZip(path) && !isFolder(path)) {
      if (!found.has(realPath(path))) found.set(realPath(path), await unzip(onDisk(path, []), allowance));
      continue;
    }
    const files = isFolder(path)
      ? walk(path, [], realPath(path), new Set())
      : [{...onDisk(path, [basename(path)]), isNamed: true}];
    // Several folders with files of their own, as `work/*` names them, are each a student's.
    const isStudent =
      paths.filter(isFolder).length > 1 &&
      isFolder(path) &&
      (files.length === 0 || files.some(({parts}) => parts.length === 1));
    if (isStudent && files.length === 0) files.push(unreadable(path, [''], 'The folder is empty.'));
    for (const each of files) {
      const file = isStudent ? {...each, parts: [basename(resolve(path)), ...each.parts]} : each;
      const key = join(realPath(join(file.path, '..')), basename(file.path));
      if (!found.has(key) || file.isNamed) found.set(key, isZip(file.path) ? await unzip(file, allowance) : [file]);
    }
  }
  return [...found.values()].flat();
}
