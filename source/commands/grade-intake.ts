// From the paths that `grade` was given to the rows that it will mark.
import {resolve, sep} from 'node:path';
import type {Exercise} from '../classroom/exercises/exercise.js';
import type {Gradebook} from '../classroom/gradebook/gradebook.js';
import {whoseWork, type Student} from '../classroom/marking/rule.js';
import {joinLooseFiles} from '../classroom/submissions/case-files.js';
import {Chooser, type Assignment} from '../classroom/submissions/choosing.js';
import {listHandedIn} from '../classroom/submissions/files.js';
import {unreadable, type HandedIn} from '../classroom/submissions/handed-in.js';
import {titleOf} from '../classroom/submissions/layouts.js';
import type {Roster} from '../classroom/submissions/roster.js';
import {isListed, ownerNamed, worksOf, type ClassList, type Work} from '../classroom/submissions/works.js';
import type {Catalog} from '../core/catalog.js';
import {printable} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {listed, plural} from '../core/text/words.js';
import {tell} from './streams.js';

const MOST_NAMED = 10;

export interface Sources {
  readonly given: readonly string[];
  /** The teacher's own files and folders, which may lie among the students'. */
  readonly teachersFiles: readonly string[];
  readonly gradebook: Gradebook | undefined;
  readonly roster: Roster | undefined;
}

/** With no gradebook, a student is no more than a name and an id. Two submissions may still claim one. */
function withoutGradebook(works: readonly Work[]): Work[] {
  const students = new Map<string, Student>();
  return whoseWork(works, (owner) => {
    const title = owner.kind === 'name' ? owner.id : titleOf(owner);
    if (!students.has(title)) students.set(title, {title});
    return [[students.get(title)!]];
  }).map(({work}) => work);
}

export class Intake {
  readonly #sources: Sources;
  readonly #catalog: Catalog;
  readonly #exercises: readonly Exercise[];
  readonly #chooser: Chooser;

  constructor(sources: Sources, exercises: readonly Exercise[], catalog: Catalog) {
    this.#sources = sources;
    this.#catalog = catalog.forMarking(exercises.map(({machine}) => machine));
    this.#exercises = exercises;
    this.#chooser = new Chooser(exercises, this.#catalog);
  }

  async #works(): Promise<Work[]> {
    const {given, teachersFiles, gradebook, roster} = this.#sources;
    const list: ClassList = {
      isInRoster: (owner) => roster?.has(owner) ?? false,
      isInGradebook: (owner) => gradebook?.has(owner) ?? false,
    };
    const {files, strays} = await listHandedIn(given, (name) => isListed(list, ownerNamed(name)));
    for (const stray of strays) tell(`note: did not open ${printable(stray)}, because its path leads out of the zip.`);
    // A feedback folder that holds the submissions too is not the teacher's alone.
    const own = teachersFiles
      .map((path) => resolve(path) + sep)
      .filter((path) => !given.some((each) => (resolve(each) + sep).startsWith(path)));
    const isTeachers = ({path, parts, isNamed}: HandedIn): boolean =>
      !isNamed &&
      (own.some((each) => (resolve(path) + sep).startsWith(each)) ||
        (parts.length === 1 && /^(readme\b.*|\.\w+|.*\.ya?ml)$/i.test(parts[0]!)));
    const handedIn = files.filter((file) => !isTeachers(file));
    if (handedIn.length === 0) throw new UsageError(`Found nothing to mark in ${listed(given, 'or')}.`);
    return joinLooseFiles(worksOf(handedIn, list, this.#catalog), this.#exercises);
  }

  #assign(works: readonly Work[]): Assignment[] {
    const {gradebook, roster} = this.#sources;
    const shared = roster?.shareOut(works) ?? works;
    return this.#chooser.byStudent(gradebook ? gradebook.match(shared) : withoutGradebook(shared));
  }

  async byStudent(): Promise<Assignment[]> {
    return this.#assign(await this.#works());
  }

  /** Gradescope marks one student at a time, so whatever is given is that student's, even if it is nothing. */
  async asOneStudent(): Promise<Assignment[]> {
    const path = this.#sources.given[0]!;
    const works = await this.#works().catch((error: unknown): Work[] => {
      if (!(error instanceof UsageError)) throw error;
      const file = {...unreadable(path, [path], error.message), name: path, position: 0, isNamed: true};
      return [{owner: ownerNamed(path), files: [file]}];
    });
    const count = works.filter(({owner}) => owner.kind !== 'name').length;
    if (count > 1)
      throw new UsageError(`--format gradescope is for one student's submission, and this is ${count} students'.`);
    return this.#assign([{owner: works[0]!.owner, files: works.flatMap(({files}) => files)}]);
  }

  async byFile(): Promise<Assignment[]> {
    const works = await this.#works();
    const {rows, skipped} = this.#chooser.byFile(works);
    const named = [
      ...skipped.slice(0, MOST_NAMED).map(({path}) => path),
      ...(skipped.length > MOST_NAMED ? ['…'] : []),
    ];
    if (skipped.length > 0)
      tell(
        `note: did not mark ${plural(skipped.length, 'file')} that lay beside a student's work: ${named.join(', ')}`,
      );
    const files = works.flatMap((work) => work.files);
    const system = files.find((file) => file.system)?.system;
    const folders = new Set(files.flatMap(({parts}) => (parts.length > 1 ? [parts[0]] : [])));
    if (system || folders.size > 1)
      tell(
        `note: this looks like ${system ? `a download from ${system}` : 'a folder for each student'}; --by student gives one row for each student.`,
      );
    return rows;
  }
}
