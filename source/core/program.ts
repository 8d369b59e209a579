import {existsSync, readdirSync} from 'node:fs';
import {basename, join, resolve, sep} from 'node:path';
import type {Catalog} from './catalog.js';
import {readTextFile} from './io/read-text.js';
import {packagePath} from './io/system.js';
import type {MachineType, Settings} from './machine.js';
import {UsageError} from './text/errors.js';
import {Source} from './text/source.js';
import {didYouMean, sentences} from './text/words.js';

/** Everything needed to start a run, and to start it again. */
export interface Program {
  readonly type: MachineType;
  /** Undefined for an empty machine. */
  readonly source: Source | undefined;
  readonly settings: Settings;
  /** Undefined if it is to be asked for. */
  readonly input?: string;
  /** Where the source came from, if from a file. */
  readonly path?: string;
}

export function bundledPrograms(catalog: Catalog): string[] {
  return catalog.names.flatMap((machine) => {
    const folder = packagePath('programs', machine);
    const names = existsSync(folder) ? readdirSync(folder).sort() : [];
    return names.filter((name) => catalog.findForFile(name)).map((name) => join(folder, name));
  });
}

export function isBundled(path: string): boolean {
  return resolve(path).startsWith(packagePath('programs') + sep);
}

/** A file of the user's, or failing that the bundled program of that name. */
export function findProgramFile(catalog: Catalog, name: string): string {
  if (existsSync(name) || basename(name) !== name) return name;
  const bundled = bundledPrograms(catalog);
  const match = bundled.find((path) => basename(path) === name.toLowerCase());
  if (match) return match;
  const known = [...programsIn(catalog, '.'), ...bundled.map((path) => basename(path))];
  throw new UsageError(
    sentences(`Cannot read ${name}: there is no such file, nor a bundled program.`, didYouMean(name, known)),
  );
}

/** The names of the program files in a folder; none if it cannot be listed. */
export function programsIn(catalog: Catalog, folder: string): string[] {
  try {
    const entries = readdirSync(folder, {withFileTypes: true});
    return entries
      .flatMap((entry) =>
        (entry.isFile() || entry.isSymbolicLink()) && catalog.findForFile(entry.name) ? [entry.name] : [],
      )
      .sort();
  } catch {
    return [];
  }
}

export function readSource(_type: MachineType, path: string, name = path): Source {
  return new Source(readTextFile(path), name);
}

export function readProgram(catalog: Catalog, name: string, given?: MachineType): Program {
  const path = findProgramFile(catalog, name);
  // A file that cannot be read is worse news than a name that does not tell its machine.
  const type = given ?? catalog.findForFile(path) ?? (readTextFile(path), catalog.forFile(path));
  return {type, source: readSource(type, path, name), settings: {}, path};
}
