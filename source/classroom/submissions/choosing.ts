// Finds the files that could be meant for each exercise. Whether that is enough for a mark is for marking/rule.ts.
import type {Catalog} from '../../core/catalog.js';
import {groupBy} from '../../core/lists.js';
import {filesNamedBy} from '../cases/case.js';
import type {Exercise} from '../exercises/exercise.js';
import {filesFitting, pathsFitting} from './case-files.js';
import {isArchiveName, isProgramName, kindOf, stemOf, type FileKind} from './file-kinds.js';
import type {Work, WorkFile} from './works.js';

/** One row of the marks, before it is marked. */
export interface Assignment {
  readonly work: Work;
  readonly exercise: Exercise;
  /** Each file that could be the program. */
  readonly candidates: readonly Candidate[];
  /** The student's other files that are not named for another exercise. */
  readonly others: readonly Candidate[];
  /** For each `file` that a case names, each file that could be it. */
  readonly caseFiles?: ReadonlyMap<string, readonly Candidate[]>;
  /** In a lab, the student handed in programs, and each is named for another exercise. */
  readonly hasOnlyOtherExercises?: boolean;
  readonly notes: readonly string[];
}

export interface Candidate extends WorkFile {
  readonly kind: FileKind;
  /** Nothing says which exercise of the lab, or which case's `file`, it is for. */
  readonly isUnplaced?: boolean;
}

export const mayBeProgram = ({kind}: Candidate): boolean => kind !== 'document' && kind !== 'other';
const isRunnable = ({kind}: Candidate): boolean => kind === 'program' || kind === 'text';

const attemptOf = ({attempt}: WorkFile): string => attempt ?? '';
const lastAttempt = (files: readonly WorkFile[]): string => files.map(attemptOf).sort().at(-1) ?? '';

function ofLastAttempt<File extends WorkFile>(files: readonly File[]): File[] {
  const last = lastAttempt(files);
  return files.filter((file) => attemptOf(file) === last);
}

/** Best first. With a row for each file, only the best kind in each folder gets rows. */
const RANKS: Readonly<Record<FileKind, number>> = {program: 0, text: 1, document: 2, unknown: 3, other: 3};

export class Chooser {
  readonly #exercises: readonly Exercise[];
  readonly #catalog: Catalog;
  readonly #isLab: boolean;
  /** Every `file` that a case names. */
  readonly #casePaths: readonly string[];

  constructor(exercises: readonly Exercise[], catalog: Catalog) {
    this.#exercises = exercises;
    this.#catalog = catalog;
    this.#isLab = exercises.length > 1;
    this.#casePaths = [...new Set(exercises.flatMap(filesNamedBy))];
  }

  #candidate(file: WorkFile, {machine}: Exercise): Candidate {
    const isGiven = file.isNamed && !this.#isLab && !isArchiveName(file.name);
    return {...file, kind: isGiven ? 'program' : kindOf(file.name, machine, this.#catalog)};
  }

  #stemOf({name}: WorkFile): string {
    return stemOf(name, this.#catalog).toLowerCase();
  }

  /** Canvas adds -1 to a name that is handed in again, and a browser (1) to one that is saved again. */
  #isNamedFor(file: WorkFile, {id}: Exercise): boolean {
    const stem = this.#stemOf(file);
    const wanted = [id.toLowerCase(), id.toLowerCase().replace(/^\d+[-_ ]/, '')];
    if (this.#exercises.some((each) => each.id.toLowerCase() === stem)) return stem === wanted[0];
    return wanted.includes(stem) || wanted.includes(stem.replace(/-\d+$| ?\(\d+\)$/, ''));
  }

  /** A file with the exercise's name is the one meant, unless another may have been handed in to replace it. */
  #withRivals(named: readonly Candidate[], unnamed: readonly Candidate[]): Candidate[] {
    const latest = ofLastAttempt(named);
    const chosen = latest.find(isRunnable);
    if (!chosen) return [...latest, ...unnamed];
    // Canvas does not say which file came last, so double_final.vm may be meant in place of double.vm.
    const mayReplace = (file: Candidate): boolean =>
      attemptOf(file) > attemptOf(chosen) ||
      (file.system === 'Canvas' && isRunnable(file) && this.#stemOf(file).includes(this.#stemOf(chosen)));
    return [...latest.filter((file) => isRunnable(file) || isArchiveName(file.name)), ...unnamed.filter(mayReplace)];
  }

  /** Its name says what it is for, so it is no candidate for anything else. */
  #isSpokenFor(file: WorkFile): boolean {
    if (this.#exercises.some((each) => this.#isNamedFor(file, each))) return true;
    return this.#casePaths.length > 0 && pathsFitting(file, this.#casePaths).length > 0;
  }

  /** A file that is missing may be there under another extension, or inside something that was not opened. */
  #forPath(path: string, files: readonly Candidate[]): Candidate[] {
    const fitting = ofLastAttempt(filesFitting(path, files, this.#casePaths));
    const isShared = (file: Candidate): boolean => pathsFitting(file, this.#casePaths).length > 1;
    if (fitting.length > 0) return fitting.map((file) => ({...file, kind: 'program', isUnplaced: isShared(file)}));
    const parts = path.toLowerCase().split('/');
    const stem = stemOf(parts.pop()!, this.#catalog);
    const mayBeIt = (file: Candidate): boolean =>
      isArchiveName(file.name) ||
      parts.includes(file.name.toLowerCase()) ||
      (this.#stemOf(file) === stem && (isRunnable(file) || file.kind === 'document'));
    return files
      .filter((file) => mayBeIt(file) && pathsFitting(file, this.#casePaths).length === 0)
      .map((file) => ({...file, isUnplaced: true}));
  }

  #forStudent(work: Work, exercise: Exercise): Assignment {
    const handedIn = work.files.filter(({isReceipt}) => !isReceipt).map((file) => this.#candidate(file, exercise));
    // An attempt replaces the one before it, if it has a file. In a lab, each exercise may have an attempt of its own.
    const files = this.#isLab ? handedIn : ofLastAttempt(handedIn);
    const named = files.filter((file) => this.#isNamedFor(file, exercise));
    // An archive may hold any exercise, whatever it is called.
    const isClaimed = (file: Candidate): boolean =>
      isArchiveName(file.name) ? named.includes(file) : this.#isSpokenFor(file);
    const unnamed = files.filter((file) => !isClaimed(file)).map((file) => ({...file, isUnplaced: this.#isLab}));
    const candidates = this.#withRivals(named.filter(mayBeProgram), unnamed.filter(mayBeProgram));
    const others = [...named, ...unnamed].filter((file) => !candidates.includes(file));

    const caseFiles = new Map(filesNamedBy(exercise).map((path) => [path, this.#forPath(path, files)]));
    const found = [...candidates, ...[...caseFiles.values()].flat()];
    const attempt = lastAttempt(found);
    const notes: string[] = [];
    if ((this.#isLab ? named : handedIn).some((file) => attemptOf(file) < attempt))
      notes.push('This is the latest of several attempts.');
    if (found.length > 0 && lastAttempt(work.files) > lastAttempt(handedIn))
      notes.push('A later attempt has no file, so it does not replace this one.');
    // A program with another machine's extension is not run, but it may be this exercise under a wrong name.
    const hasOnlyOtherExercises =
      named.length + unnamed.length < files.length && !unnamed.some(({name}) => isProgramName(name, this.#catalog));
    return {work, exercise, candidates, others, caseFiles, notes, hasOnlyOtherExercises};
  }

  byStudent(works: readonly Work[]): Assignment[] {
    return works.flatMap((work) => this.#exercises.map((exercise) => this.#forStudent(work, exercise)));
  }

  #forFile(work: Work, file: WorkFile): Assignment {
    const named = this.#exercises.find((each) => this.#isNamedFor(file, each));
    const exercise = named ?? this.#exercises[0]!;
    const only = {...this.#candidate(file, exercise), isUnplaced: this.#isLab && !named};
    const [candidates, others] = mayBeProgram(only) ? [[only], []] : [[], [only]];
    return {work: {...work, files: [file]}, exercise, candidates, others, notes: []};
  }

  /** Beside a program in a student's folder, other files get no row, and are given as `skipped`. */
  byFile(works: readonly Work[]): {rows: Assignment[]; skipped: WorkFile[]} {
    const rankOf = (file: WorkFile): number =>
      Math.min(...this.#exercises.map((exercise) => RANKS[this.#candidate(file, exercise).kind]));
    const [rows, skipped]: [Assignment[], WorkFile[]] = [[], []];
    for (const work of works) {
      const handedIn = work.files.filter(({isReceipt}) => !isReceipt);
      for (const files of groupBy(handedIn, ({parts}) => parts[0]).values()) {
        const best = Math.min(...files.map(rankOf));
        // A folder with nothing like a program needs only one row to say so.
        const kept = new Set(
          files.filter((file) => rankOf(file) === best).slice(0, best < RANKS.other ? undefined : 1),
        );
        for (const file of kept) rows.push(this.#forFile(work, file));
        skipped.push(...files.filter((file) => !kept.has(file)));
      }
    }
    return {rows: rows.sort((a, b) => a.work.files[0]!.position - b.work.files[0]!.position), skipped};
  }
}
