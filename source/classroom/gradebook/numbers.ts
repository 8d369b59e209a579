// "1,000.50", "1.000,50" and "100,00" are all numbers somewhere.
import {UsageError} from '../../core/text/errors.js';
import {quoted} from '../../core/text/words.js';
import type {GradebookForm, MarkColumn} from './form.js';

export type DecimalMark = '.' | ',';

/** Ten in one country, and ten thousand in another. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a number shows by itself, if it does. */
function markIn(text: string): DecimalMark | undefined {
  const [, before, mark] = /^(\d[\d.,\s]*)([.,])\d+$/.exec(text) ?? [];
  if (mark === undefined || AMBIGUOUS.test(text) || before!.includes(mark)) return undefined;
  return mark as DecimalMark;
}

export function numberIn(text: string, usual: DecimalMark): number {
  // Thousands come in threes, so "1 2 3" is a list and no number.
  if (/\s(?!\d{3}(\D|$))/.test(text)) return NaN;
  const grouping = (markIn(text) ?? usual) === ',' ? /[.\p{Zs}]/gu : /[,\p{Zs}]/gu;
  return Number(text.replace(grouping, '').replace(',', '.') || NaN);
}

/** The decimal mark of a gradebook. Throws a `UsageError` if the column's maximum could be read in two ways. */
export function decimalMarkOf(form: GradebookForm, column: MarkColumn, separator: string): DecimalMark {
  const maximums = form.students.map(column.maximum);
  const unclear = maximums.find((text) => AMBIGUOUS.test(text));
  const inUnclear = unclear?.at(-4) as DecimalMark | undefined;
  if (inUnclear && form.numbers === 'ungrouped') return inUnclear;

  const firstMark = Math.min(...form.columns.map(({index}) => index));
  const others = form.students.flatMap((row) => [
    ...form.columns.map((each) => each.maximum(row)),
    // Moodle's later columns hold dates and comments. In the others they hold marks and totals.
    ...row.slice(firstMark, form.groups ? firstMark + 1 : undefined).map(({text}) => text.trim()),
  ]);
  const shown = [...maximums, ...others].map(markIn).find(Boolean);
  if (shown) return shown;
  const usual = separator === ';' ? ',' : '.';
  if (unclear === undefined || inUnclear === usual) return usual;
  if (form.numbers === 'English') return '.';
  throw new UsageError(
    `The maximum of ${quoted(column.title)} is ${unclear}, which could be ${numberIn(unclear, inUnclear!)} or ${numberIn(unclear, usual)}. Write it in the export as one of those.`,
  );
}
