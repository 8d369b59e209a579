// Finds the files that an exercise's cases name with `file`. Whether that is enough for a mark is for marking/rule.ts.
import {basename, dirname, resolve, sep} from 'node:path';
import {groupBy} from '../../core/lists.js';
import {filesNamedBy} from '../cases/case.js';
import type {Exercise} from '../exercises/exercise.js';
import {ownerNamed, type Work, type WorkFile} from './works.js';

const folded = (name: string): string => name.normalize().toLowerCase();

/** Notepad adds .txt to a name, Canvas -1 to one that is handed in again, and a browser (1) to one that is saved again. */
function spellingsOf({name, system}: WorkFile): string[] {
  const plain = folded(name).replace(/(?<=\.\w+)\.txt$/, '');
  const added = system === 'Canvas' ? /(-\d+| ?\(\d+\))+(?=\.\w+$|$)/ : / ?\(\d+\)(?=\.\w+$|$)/;
  return [folded(name), plain, plain.replace(added, '')];
}

function isInFoldersOf({parts}: WorkFile, wanted: string): boolean {
  const folders = wanted.split('/').slice(0, -1);
  return folders.every((folder, at) => folded(folder) === folded(parts.at(at - folders.length - 1) ?? ''));
}

/** Which of the wanted paths a file could be. Its folders decide between two of one name, where it has them. */
export function pathsFitting(file: WorkFile, wanted: readonly string[]): string[] {
  const alike = spellingsOf(file)
    .map((spelling) => wanted.filter((path) => folded(basename(path)) === spelling))
    .find((paths) => paths.length > 0);
  const placed = alike?.filter((path) => isInFoldersOf(file, path)) ?? [];
  const longest = Math.max(...placed.map(({length}) => length));
  return placed.length > 0 ? placed.filter(({length}) => length === longest) : (alike ?? []);
}

/** A case's file that is in its own folder is meant before one of the same name that is not. */
export function filesFitting<File extends WorkFile>(
  path: string,
  files: readonly File[],
  wanted: readonly string[],
): File[] {
  const fitting = files.filter((file) => pathsFitting(file, wanted).includes(path));
  const placed = fitting.filter((file) => isInFoldersOf(file, path));
  return placed.length > 0 ? placed : fitting;
}

/** A file that was named on the command line has no folders among its parts, though a case may name it with some. */
function withFolders(file: WorkFile, wanted: readonly string[]): WorkFile {
  if (!file.isNamed) return file;
  const parts = resolve(file.path).split(sep);
  const lengths = pathsFitting({...file, parts}, wanted)
    .filter((path) => isInFoldersOf({...file, parts}, path))
    .map((path) => path.split('/').length);
  return {...file, parts: parts.slice(-Math.max(1, ...lengths))};
}

/**
 * A file or folder at the top is usually a student's, and named for them. If a case names it, then what was given is
 * the inside of one submission, which is named for the folder or zip that holds it.
 */
export function joinLooseFiles(works: readonly Work[], exercises: readonly Exercise[]): Work[] {
  const wanted = exercises.flatMap(filesNamedBy).map(folded);
  if (wanted.length === 0) return [...works];
  const isInPlace = ({parts}: WorkFile): boolean => wanted.includes(folded(parts.join('/')));
  // A stray file beside the students' folders does not make the class one submission.
  const isInStudentsFolder = (file: WorkFile): boolean =>
    file.parts.length > 1 && !isInPlace(file) && pathsFitting(file, wanted).length > 0;
  const holderOf = (work: Work): string | Work => {
    const {path, parts} = withFolders(work.files[0]!, wanted);
    return work.owner.kind === 'name' ? resolve(parts.reduce((inner) => dirname(inner), path)) : work;
  };
  return [...groupBy(works, holderOf)].flatMap(([holder, group]) => {
    const files = group.flatMap((work) => work.files).map((file) => withFolders(file, wanted));
    if (typeof holder !== 'string' || !files.some(isInPlace) || files.some(isInStudentsFolder)) return group;
    const name = basename(holder).replace(/\.zip$/i, '');
    return {
      owner: ownerNamed(name),
      files: files.map((file) => ({...file, parts: [name, ...file.parts], isNamed: false})),
    };
  });
}
