// Decides which file is marked against which exercise. Where that would be a guess, it says so instead.

import type {Catalog} from '../../core/catalog.js';
import {listed} from '../../core/text/words.js';
import type {Exercise} from '../exercises/exercise.js';
import {isDocumentName} from './documents.js';
import {stemOf, type Owned, type Owner} from './layouts.js';

/** One row of the marks, before it is marked. */
export interface Assignment {
  readonly owner: Pick<Owner, 'student' | 'id'>;
  readonly exercise: Exercise;
  /** What to call the row. */
  readonly path: string;
  /** One file to mark; none, for the reason given; or several, with no telling which. */
  readonly files: readonly Owned[];
  readonly reason?: string;
  /** The row gets no mark, rather than 0. */
  readonly isUndecided?: boolean;
  readonly notes: readonly string[];
}

/** Best first. A file of a worse kind is looked at only if there is none of a better. */
const KINDS = ['program', 'text', 'document', 'other'] as const;

export class Chooser {
  readonly #exercises: readonly Exercise[];
  readonly #catalog: Catalog;

  constructor(exercises: readonly Exercise[], catalog: Catalog) {
    this.#exercises = exercises;
    this.#catalog = catalog;
  }

  #kindOf({name, isNamed}: Owned, exercise: Exercise): (typeof KINDS)[number] {
    // Notepad adds .txt to a name that already has an extension.
    const type = this.#catalog.findForFile(name.replace(/\.txt$/i, ''));
    if (type?.name === exercise.machine || (isNamed && this.#exercises.length === 1)) return 'program';
    if (isDocumentName(name)) return 'document';
    return !type && /^(?!readme\b).*\.txt$/i.test(name) ? 'text' : 'other';
  }

  /** Canvas adds -1 to a name that is handed in again, and a browser (1) to one that is saved again. */
  #isNamedFor({name}: Owned, {id}: Exercise): boolean {
    const stem = stemOf(name).toLowerCase();
    const wanted = [id.toLowerCase(), id.toLowerCase().replace(/^\d+[-_ ]/, '')];
    if (wanted.includes(stem)) return true;
    return (
      !this.#exercises.some((each) => each.id.toLowerCase() === stem) &&
      wanted.includes(stem.replace(/-\d+$| ?\(\d+\)$/, ''))
    );
  }

  #best(files: readonly Owned[], exercise: Exercise): Owned[] {
    return (
      KINDS.slice(0, -1)
        .map((kind) => files.filter((file) => this.#kindOf(file, exercise) === kind))
        .find((found) => found.length > 0) ?? []
    );
  }

  #notesOn(file: Owned): string[] {
    return [
      ...(/\.txt$/i.test(file.name) ? ['The program is in a .txt file.'] : []),
      ...(file.isLate ? ['Handed in late.'] : []),
    ];
  }

  /** Whether a file that came later, under another name, may be meant in place of the one that was chosen. */
  #mayReplace(file: Owned, chosen: Owned, exercise: Exercise): boolean {
    const isOthers = this.#exercises.some((each) => each !== exercise && this.#isNamedFor(file, each));
    if ((file.attempt ?? '') <= (chosen.attempt ?? '') || isOthers) return false;
    // Canvas numbers every attachment, so there a later file may be only the next of the same attempt.
    return file.layout === 'Blackboard' || stemOf(file.name).toLowerCase().includes(stemOf(chosen.name).toLowerCase());
  }

  #forStudent(all: readonly Owned[], exercise: Exercise): Assignment {
    const isLab = this.#exercises.length > 1;
    const handedIn = all.filter(({isReceipt}) => !isReceipt);
    // On Blackboard an attempt replaces all of the one before it.
    const lastAttempt =
      all[0]!.layout === 'Blackboard' && !isLab
        ? all
            .map(({attempt}) => attempt!)
            .sort()
            .at(-1)
        : undefined;
    const files = handedIn.filter(({attempt}) => lastAttempt === undefined || attempt === lastAttempt);
    const named = this.#best(
      files.filter((file) => this.#isNamedFor(file, exercise)),
      exercise,
    );
    const unclaimed = this.#best(
      files.filter((file) => !this.#exercises.some((each) => this.#isNamedFor(file, each))),
      exercise,
    );
    const isRunnable = (found: readonly Owned[]): boolean =>
      found.length > 0 && this.#kindOf(found[0]!, exercise) !== 'document';
    const candidates = isLab || isRunnable(named) || (named.length > 0 && !isRunnable(unclaimed)) ? named : unclaimed;
    const row = {owner: all[0]!, exercise, path: placeOf(all[0]!, isLab), files: [], notes: []};
    const names = (found: readonly Owned[]): string => listed(found.slice(0, 10).map((file) => file.path));

    if (isLab && !isRunnable(named) && isRunnable(unclaimed))
      return {
        ...row,
        isUndecided: true,
        reason: `no program is named ${exercise.id}, but it could be ${names(unclaimed)}`,
      };
    if (candidates.length === 0 && files.length === 1 && !isLab && /\.zip$|^$/i.test(files[0]!.name))
      return {...row, files};
    if (candidates.length === 0 && unclaimed.length > 0) return {...row, path: unclaimed[0]!.path, files: unclaimed};
    if (candidates.length === 0) {
      const found = files.flatMap(({name}) => name || []).slice(0, 5);
      const only = found.length > 0 ? `, only ${listed(found)}` : '';
      return {...row, reason: `no program${isLab ? ` named ${exercise.id}` : ''} was handed in${only}`};
    }
    const latest = latestOf(candidates);
    const later = files.filter((file) => !candidates.includes(file) && this.#mayReplace(file, latest[0]!, exercise));
    const rivals = later.filter((file) => unclaimed.includes(file) && isRunnable([file]));
    if (rivals.length > 0) return {...row, files: [...latest, ...rivals]};
    const hasEarlier = latest.length < candidates.length || files.length < handedIn.length;
    const notes = [
      ...(hasEarlier ? ['This is the latest of several attempts.'] : []),
      ...this.#notesOn(latest[0]!),
      ...(later.length > 0 ? [`Handed in later, and not marked: ${names(later)}.`] : []),
    ];
    return {...row, path: latest.length === 1 ? latest[0]!.path : row.path, files: latest, notes};
  }

  byStudent(files: readonly Owned[]): Assignment[] {
    const students = new Map<string, Owned[]>();
    for (const file of files) students.set(file.id, [...(students.get(file.id) ?? []), file]);
    return [...students.values()].flatMap((own) => this.#exercises.map((exercise) => this.#forStudent(own, exercise)));
  }

  /** Beside a program in a student's folder, other files get no row, and are given as `skipped`. */
  byFile(files: readonly Owned[]): {rows: Assignment[]; skipped: Owned[]} {
    const isLab = this.#exercises.length > 1;
    const rank = (file: Owned): number =>
      Math.min(...this.#exercises.map((exercise) => KINDS.indexOf(this.#kindOf(file, exercise))));
    const bestOfFolder = new Map<string, number>();
    for (const file of files)
      bestOfFolder.set(file.parts[0]!, Math.min(rank(file), bestOfFolder.get(file.parts[0]!) ?? Infinity));
    const [rows, skipped, told]: [Assignment[], Owned[], Set<string>] = [[], [], new Set()];
    for (const file of files.filter(({isReceipt}) => !isReceipt)) {
      const exercise = this.#exercises.find((each) => this.#isNamedFor(file, each)) ?? this.#exercises[0]!;
      const row = {owner: file, exercise, path: file.path, files: [file], notes: this.#notesOn(file)};
      const isOther = KINDS[rank(file)] === 'other';
      if (rank(file) > bestOfFolder.get(file.parts[0]!)! || (isOther && told.has(file.parts[0]!))) skipped.push(file);
      else if (isOther && !/\.zip$|^$/i.test(file.name))
        rows.push({
          ...row,
          files: [],
          reason: `it is not a program: its name does not end in ${listed(this.#catalog.named(exercise.machine).extensions, 'or')}`,
        });
      else if (isLab && !isOther && !this.#isNamedFor(file, exercise))
        rows.push({...row, files: [], isUndecided: true, reason: 'no exercise has its name'});
      else rows.push(row);
      told.add(file.parts[0]!);
    }
    return {rows, skipped};
  }
}

/** What to call a row that has no one file: the student's folder, or else where the file lies. */
function placeOf({path, parts}: Owned, isLab: boolean): string {
  if (parts.length === 1 && !isLab) return path;
  const inside = parts.length > 1 ? parts.slice(1) : parts;
  return path.slice(0, path.length - inside.join('/').length).replace(/[/\\]$/, '') || path;
}

/** Files of one name are attempts at one thing, and the latest stands. Files of different names may both be meant. */
function latestOf(files: readonly Owned[]): Owned[] {
  const nameOf = ({name}: Owned): string => name.toLowerCase().replace(/-\d+(?=\.|$)/, '');
  return files.filter(
    (file) => !files.some((other) => nameOf(other) === nameOf(file) && (other.attempt ?? '') > (file.attempt ?? '')),
  );
}
