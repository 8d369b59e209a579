import {statSync} from 'node:fs';
import {dirname} from 'node:path';
import {groupBy} from '../../core/lists.js';
import {UsageError, usageProblem} from '../../core/text/errors.js';
import {clip, listed, quoted} from '../../core/text/words.js';
import {fileError} from '../../host/read-text.js';
import {checkWidths, Sheet} from '../../host/sheet.js';
import {rehearseWrite, writeFile} from '../../host/write-file.js';
import type {Marked} from '../marking/grading.js';
import {failureText, LATE_NOTE, sumOf} from '../marking/marks.js';
import {whoseWork} from '../marking/rule.js';
import type {Owner} from '../submissions/layouts.js';
import type {Work} from '../submissions/works.js';
import {cell, type GradebookForm, type MarkColumn, type Row} from './form.js';
import {formOf, FORMS_IN_WORDS} from './forms.js';
import {withFailures} from './moodle.js';
import {decimalMarkOf, numberIn, type DecimalMark} from './numbers.js';
import {Register, type Listed} from './register.js';

/** Who got no mark in the gradebook, and why. */
export interface Filling {
  readonly filled: number;
  readonly withoutSubmission: readonly string[];
  readonly undecided: readonly string[];
  /** Work that is not known to be any student's. */
  readonly unmatched: readonly Owner[];
  /** Their cell says so, as Canvas's EX and N/A do. */
  readonly excused: readonly string[];
  /** The system would skip their marks on import. */
  readonly locked: readonly string[];
  /** These did get a mark, in place of a different one. */
  readonly replaced: readonly string[];
}

const EXCUSED = /^(ex|excused|exempt(ed)?|n\/a)$/i;
/** What Moodle and Blackboard write where there is no mark yet. */
const NO_MARK = /^(|-|needs (grading|marking))$/i;

/** What a status may say, in the languages whose headings are known, and the note for it. */
const STATUS_NOTES = [
  [/draft|in progress|entwurf|brouillon|borrador|bozza/i, 'The gradebook says that this is a draft.'],
  [/\blate\b|zu spät|verspätet|en retard|tarde|retraso|ritardo/i, LATE_NOTE],
] as const;

function chooseColumn({columns}: GradebookForm, sheet: Sheet, wanted: string | undefined, path: string): MarkColumn {
  const titled = (test: (title: string) => boolean): MarkColumn[] =>
    columns.filter(({title}) => sheet.spellings(title).some((each) => test(each.toLowerCase())));
  const text = wanted?.toLowerCase() ?? '';
  const exact = titled((title) => title === text || title.replace(/ (\(\d+\)|\[.*)$/, '') === text);
  const found = exact.length > 0 ? exact : titled((title) => title.includes(text));
  if (found.length === 1) return found[0]!;
  if (columns.length === 0) throw new UsageError(`${path} has no column that takes a mark.`);
  const choices = listed(
    (found.length > 0 ? found : columns).map(({title}) => `"${title}"`),
    'or',
  );
  throw new UsageError(
    `${found.length > 0 ? `Several columns of ${path} could take the marks` : `${path} has no column ${quoted(wanted!)}`}. Choose with --column: ${choices}.`,
  );
}

/** Refuses a path that is a mistake, whatever the state of the disk. */
function checkOutput(output: string, inputs: readonly string[]): void {
  try {
    const existing = statSync(output, {throwIfNoEntry: false, bigint: true});
    if (existing?.isDirectory()) throw new UsageError(`Cannot write ${output}: it is a folder.`);
    if (!statSync(dirname(output)).isDirectory())
      throw new UsageError(`Cannot write ${output}: ${dirname(output)} is not a folder.`);
    const same = inputs.find((input) => {
      const stats = statSync(input, {throwIfNoEntry: false, bigint: true});
      return existing !== undefined && existing.ino === stats?.ino && existing.dev === stats.dev;
    });
    if (same !== undefined) throw new UsageError(`--output must be a new file, so that ${same} stays as it is.`);
  } catch (error) {
    throw fileError('write', output, error);
  }
}

/** A teacher's own export. It is checked as it is opened, so that a wrong file is refused before any marking. */
export class Gradebook {
  readonly column: MarkColumn;
  readonly output: string;
  readonly #sheet: Sheet;
  readonly #form: GradebookForm;
  readonly #register: Register;
  readonly #decimalMark: DecimalMark;
  /** Whose each piece of work is, once it has been matched. */
  readonly #students = new Map<Owner, readonly Listed[]>();

  /** `inputs` are the teacher's other files, which the output must not replace either. */
  constructor(path: string, output: string, column: string | undefined, inputs: readonly string[] = []) {
    this.#sheet = new Sheet(path);
    checkOutput(output, [path, ...inputs]);
    const form = formOf(this.#sheet);
    if (!form)
      throw new UsageError(`${path} is not a gradebook as Canvas, Moodle or Blackboard exports it. ${FORMS_IN_WORDS}`);
    checkWidths([form.headings, ...(form.otherRows ?? []), ...form.students], path, {blanksCount: true});
    [this.#form, this.output, this.column] = [form, output, chooseColumn(form, this.#sheet, column, path)];
    if (this.column.scale)
      throw new UsageError(
        `${quoted(this.column.title)} in ${path} is marked on the scale "${clip(this.column.scale.join(', '), 200)}", and stackstep gives only points. Set the assignment's grade type to Point and export it again, or mark without --gradebook.`,
      );
    this.#register = new Register(form, this.#sheet);
    this.#decimalMark = decimalMarkOf(form, this.column, this.#sheet.separator);
    const wrong = form.students.map(this.column.maximum).find((text) => !(numberIn(text, this.#decimalMark) > 0));
    if (wrong !== undefined)
      throw new UsageError(
        `The maximum of ${quoted(this.column.title)} is ${quoted(wrong)}, so marks cannot be scaled to it.`,
      );
  }

  /** Why the output could not be written just now, if it could not. */
  get obstacle(): string | undefined {
    return usageProblem(() => rehearseWrite(this.output, this.#sheet.bytes));
  }

  has(owner: Owner): boolean {
    return this.#register.withId(owner).length > 0;
  }

  /** Finds whose each piece of work is. It comes back with any doubt about that, and with notes from its rows. */
  match(works: readonly Work[]): Work[] {
    const fits = this.#register.fitsAmong(works.map(({owner}) => owner));
    return whoseWork(works, fits).map(({work, students}) => {
      this.#students.set(work.owner, students);
      const statuses = students.map(({row}) => this.#form.statusOf(row, this.column));
      const notes = STATUS_NOTES.filter(([pattern]) => statuses.some((status) => pattern.test(status)));
      const members = students.map(({row}) => ({student: this.#form.nameOf(row).trim(), id: this.#form.idOf(row)}));
      // A Moodle group may have just one member, and the group's number may be another student's.
      const {kind, id} = work.owner;
      const isGroup = kind === 'Moodle participant or group' && members.some((member) => member.id !== id);
      return {...work, notes: notes.map(([, note]) => note), members: isGroup ? members : undefined};
    });
  }

  /** Returns the mark. */
  #write(row: Row, own: readonly Marked[]): number {
    const points = sumOf(own.map(({marks}) => marks.points!));
    const maxPoints = sumOf(own.map(({marks}) => marks.maxPoints));
    const scaled = maxPoints === 0 ? 0 : (points / maxPoints) * numberIn(this.column.maximum(row), this.#decimalMark);
    this.#sheet.set(row, this.column.index, scaled.toFixed(2).replace('.', this.#decimalMark));
    const {feedback} = this.#form;
    if (feedback !== undefined) {
      const failures = own.flatMap(({exercise, marks}) =>
        marks.failures.map((failure) => (own.length > 1 ? `${exercise.id}: ` : '') + failureText(failure)),
      );
      const before = row[feedback]?.text ?? '';
      const after = withFailures(before, failures, this.#sheet.isUnicode);
      if (after !== before) this.#sheet.set(row, feedback, after);
    }
    return Number(scaled.toFixed(2));
  }

  /** Writes the copy. A student's exercises are added up into one mark. */
  fill(all: readonly Marked[]): Filling {
    const byOwner = groupBy(all, ({owner}) => owner);
    const byStudent = groupBy(
      [...this.#students].flatMap(([owner, students]) => students.map((student) => ({student, owner}))),
      ({student}) => student,
    );
    const filling = {
      filled: 0,
      withoutSubmission: [] as string[],
      undecided: [] as string[],
      excused: [] as string[],
      locked: [] as string[],
      replaced: [] as string[],
    };
    for (const student of this.column.closed ? [] : this.#register.students) {
      const {row, title} = student;
      const own = byStudent.get(student)?.flatMap(({owner}) => byOwner.get(owner) ?? []);
      const before = cell(row, this.column.index);
      if (EXCUSED.test(before)) filling.excused.push(title);
      else if (this.column.isLocked?.(row)) filling.locked.push(title);
      else if (!own) filling.withoutSubmission.push(title);
      else if (own.some(({marks}) => marks.points === null)) filling.undecided.push(title);
      else {
        const [earlier, mark] = [numberIn(before, this.#decimalMark), this.#write(row, own)];
        const now = String(mark).replace('.', this.#decimalMark);
        if (!NO_MARK.test(before) && earlier !== mark) filling.replaced.push(`${title}: was ${before}, now ${now}`);
        filling.filled++;
      }
    }
    writeFile(this.output, this.#sheet.bytes);
    return {...filling, unmatched: [...this.#students].flatMap(([owner, {length}]) => (length === 0 ? [owner] : []))};
  }
}
