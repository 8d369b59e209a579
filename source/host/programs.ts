// Finds and reads program files: the user's own, and those that come with stackstep.
import {existsSync, readdirSync} from 'node:fs';
import {basename, dirname, join, resolve, sep} from 'node:path';
import type {Catalog} from '../core/catalog.js';
import type {MachineType} from '../core/machine.js';
import type {Program} from '../core/program.js';
import {UsageError, usageProblem} from '../core/text/errors.js';
import {MAX_SOURCE_BYTES, Source} from '../core/text/source.js';
import {didYouMean, sentences} from '../core/text/words.js';
import {decodeText, readFileBytes, readTextFile} from './read-text.js';
import {packagePath} from './system.js';

/** Where a student's files for the course go, unless they name another folder. */
export const COURSE_FOLDER = 'stackstep-course';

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

const MAX_LOG_BYTES = 200 * 2 ** 20;

/** `read` is told how many bytes it may take: more, if the machine can find a program in a log. */
export function sourceFrom(
  type: MachineType,
  name: string,
  read: (limit: number) => string,
  beside?: Source['beside'],
): Source {
  const text = read(type.evolution ? MAX_LOG_BYTES : MAX_SOURCE_BYTES);
  const source =
    text.length > MAX_SOURCE_BYTES ? type.evolution?.sourceOfLog(text, name) : new Source(text, name, beside);
  if (!source) throw new UsageError(`${name} is over the limit of 8 MiB, and is not a log with a program in it.`);
  return source;
}

/** A program may name a file in its own folder, and nowhere else. One that cannot be read counts as missing. */
function readBeside(path: string, shownPath: string, name: string): Source | undefined {
  let text = '';
  const problem = usageProblem(() => (text = readTextFile(join(dirname(path), basename(name)))));
  return problem ? undefined : new Source(text, join(dirname(shownPath), basename(name)));
}

export function readSource(type: MachineType, path: string, name = path): Source {
  return sourceFrom(
    type,
    name,
    (limit) => readTextFile(path, limit),
    (other) => readBeside(path, name, other),
  );
}

/** A log's name does not tell its machine, but its text does. */
function readLog(catalog: Catalog, path: string, name: string): Program | undefined {
  // A file that cannot be read is worse news than a name that does not tell its machine.
  const bytes = readFileBytes(path, MAX_LOG_BYTES);
  if (bytes.length > MAX_LOG_BYTES)
    throw new UsageError(
      `${name} is over the limit of ${MAX_LOG_BYTES / 2 ** 20} MiB for a log, and of 8 MiB for a program.`,
    );
  let text = '';
  if (usageProblem(() => (text = decodeText(bytes, path, MAX_LOG_BYTES)))) return undefined;
  for (const type of catalog.types) {
    const source = type.evolution?.sourceOfLog(text, name);
    if (source) return {type, source, settings: {}, path};
  }
  return undefined;
}

export function readProgram(catalog: Catalog, name: string, given?: MachineType): Program {
  const path = findProgramFile(catalog, name);
  const log = given || catalog.findForFile(path) ? undefined : readLog(catalog, path, name);
  if (log) return log;
  const type = given ?? catalog.forFile(path);
  return {type, source: readSource(type, path, name), settings: {}, path};
}
