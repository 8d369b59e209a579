import {statSync} from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import {printable} from '../../core/text/characters.js';
import {UsageError} from '../../core/text/errors.js';
import {listed, quoted} from '../../core/text/words.js';
import {fileError} from '../../host/read-text.js';
import {Sheet} from '../../host/sheet.js';
import type {Marked} from '../marking/grading.js';
import {failureText, sumOf} from '../marking/marks.js';
import {formOf, FORMS_IN_WORDS, type GradebookForm, type MarkColumn} from './forms.js';

/** Who got no mark in the gradebook, and why. */
export interface Filling {
  readonly filled: number;
  readonly withoutSubmission: readonly string[];
  readonly undecided: readonly string[];
  readonly withoutRow: readonly string[];
  /** Their cell says so, as Canvas's EX does. */
  readonly excused: readonly string[];
  /** These did get a mark, in place of a different one. */
  readonly replaced: readonly string[];
}

const EXCUSED = /^(ex|excused|exempt(ed)?)$/i;

function chooseColumn({columns}: GradebookForm, wanted: string | undefined, path: string): MarkColumn {
  const titled = (test: (title: string) => boolean): MarkColumn[] =>
    columns.filter(({title}) => test(title.toLowerCase()));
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

/** "1,000.50", "1.000,50" and "100,00" are all numbers somewhere. */
function numberIn(text: string, mark: string): number {
  return Number(text.replace(mark === ',' ? /[.\s]/g : /[,\s]/g, '').replace(',', '.') || NaN);
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, {throwIfNoEntry: false}));
  return first !== undefined && second !== undefined && first.ino === second.ino && first.dev === second.dev;
}

/** A teacher's own export. It is checked as it is opened, so that a wrong file is refused before any marking. */
export class Gradebook {
  readonly column: MarkColumn;
  readonly #sheet: Sheet;
  readonly #form: GradebookForm;
  readonly #output: string;
  readonly #decimalMark: string;

  constructor(path: string, output: string, column: string | undefined) {
    this.#sheet = new Sheet(path);
    if (isSameFile(path, output))
      throw new UsageError('--output must be a new file, so that the export itself stays as it is.');
    const form = formOf(this.#sheet);
    if (!form)
      throw new UsageError(`${path} is not a gradebook as Canvas, Moodle or Blackboard exports it. ${FORMS_IN_WORDS}`);
    [this.#form, this.#output, this.column] = [form, output, chooseColumn(form, column, path)];
    const numbers = form.students.flatMap((row) => [
      this.column.maximum(row),
      ...form.columns.map(({index}) => row[index]?.text ?? ''),
    ]);
    const shown = numbers.map((text) => /^[\d.,]*([.,])(?:\d\d?|\d{4,})$/.exec(text)?.[1]).find(Boolean);
    this.#decimalMark = shown ?? (this.#sheet.separator === ';' ? ',' : '.');
    const wrong = form.students.map(this.column.maximum).find((text) => !(numberIn(text, this.#decimalMark) > 0));
    if (wrong !== undefined)
      throw new UsageError(
        `The maximum of ${quoted(this.column.title)} is ${quoted(wrong)}, so marks cannot be scaled to it.`,
      );
  }

  /** Returns the mark. */
  #write(row: Sheet['rows'][number], own: readonly Marked[]): number {
    const [points, maxPoints] = [
      sumOf(own.map(({marks}) => marks.points!)),
      sumOf(own.map(({marks}) => marks.maxPoints)),
    ];
    const scaled = maxPoints === 0 ? 0 : (points / maxPoints) * numberIn(this.column.maximum(row), this.#decimalMark);
    this.#sheet.set(row, this.column.index, scaled.toFixed(2).replace('.', this.#decimalMark));
    const failures = own.flatMap(({exercise, marks}) =>
      marks.failures.map((failure) => (own.length > 1 ? `${exercise.id}: ` : '') + failureText(failure)),
    );
    // Moodle shows feedback as HTML, and a spreadsheet would run a cell that begins as a formula does.
    const feedback = printable(failures.join(' | '))
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replace(/^\s*[=+\-@]/, "'$&");
    const column = this.#form.feedback;
    const comment = row[column ?? -1]?.text ?? '';
    if (column !== undefined && !comment.includes(feedback))
      this.#sheet.set(row, column, comment.trim() === '' ? feedback : `${comment} | ${feedback}`);
    return Number(scaled.toFixed(2));
  }

  /** Writes the copy. A student's exercises are added up into one mark. */
  fill(marked: readonly Marked[]): Filling {
    const {students, idsOf, nameOf} = this.#form;
    const unplaced = new Map<string, Marked[]>();
    for (const each of marked)
      unplaced.set(each.owner.id.toLowerCase(), [...(unplaced.get(each.owner.id.toLowerCase()) ?? []), each]);
    const all = new Map(unplaced);
    const surest = new Set(students.map((row) => idsOf(row)[0]!.toLowerCase()));
    const filling = {
      filled: 0,
      withoutSubmission: [] as string[],
      undecided: [] as string[],
      excused: [] as string[],
      replaced: [] as string[],
    };
    for (const row of students) {
      const id = idsOf(row)
        .map((each) => each.toLowerCase())
        .find((each, at) => all.has(each) && (at === 0 || !surest.has(each)));
      const own = id === undefined ? undefined : all.get(id);
      const name = `${nameOf(row)} (${idsOf(row)[0]})`;
      const before = row[this.column.index]?.text.trim() ?? '';
      if (id !== undefined) unplaced.delete(id);
      if (!own) filling.withoutSubmission.push(name);
      else if (own.some(({marks}) => marks.points === null)) filling.undecided.push(name);
      else if (EXCUSED.test(before)) filling.excused.push(name);
      else {
        const [earlier, mark] = [numberIn(before, this.#decimalMark), this.#write(row, own)];
        if (!Number.isNaN(earlier) && earlier !== mark) filling.replaced.push(`${name}: was ${before}, now ${mark}`);
        filling.filled++;
      }
    }
    try {
      writeFileAtomic.sync(this.#output, this.#sheet.bytes);
    } catch (error) {
      throw fileError('write', this.#output, error);
    }
    return {
      ...filling,
      withoutRow: Array.from(unplaced.values(), ([each]) => `${each!.owner.student} (${each!.owner.id})`),
    };
  }
}
