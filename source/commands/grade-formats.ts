import type {Failure, Marks} from '../classroom/marking.js';
import {printable, printableJson} from '../core/text/characters.js';
import {csvRow} from '../core/text/tables.js';
import {plural} from '../core/text/words.js';

export const GRADE_FORMATS = ['text', 'csv', 'json'] as const;

export interface GradeWriter {
  readonly header: string;
  row(file: string, marks: Marks, index: number): string;
  footer(perfect: number, count: number): string;
}

function failureText({case: number, hidden, reason}: Failure): string {
  return number === undefined ? reason : `case ${number}${hidden ? ' (hidden)' : ''}: ${reason}`;
}

export const GRADE_WRITERS: Readonly<Record<(typeof GRADE_FORMATS)[number], GradeWriter>> = {
  text: {
    header: '',
    row: (file, {passed, total, failures}) =>
      [
        `${passed === total ? 'pass' : 'FAIL'}  ${passed}/${total}  ${file}`,
        ...failures.map((failure) => `      ${failureText(failure)}`),
      ]
        .map((line) => `${printable(line)}\n`)
        .join(''),
    footer: (perfect, count) => `\n${perfect} of ${plural(count, 'submission')} passed every case.\n`,
  },
  csv: {
    header: csvRow(['file', 'passed', 'total', 'failures']),
    row: (file, {passed, total, failures}) =>
      csvRow([printable(file), passed, total, printable(failures.map(failureText).join(' | '))]),
    footer: () => '',
  },
  json: {
    header: '[',
    row(file, {passed, total, failures}, index) {
      const listed = failures.map(({case: number, hidden, reason}) => ({case: number, hidden, reason}));
      return `${index > 0 ? ',' : ''}\n  ${printableJson({file, passed, total, failures: listed})}`;
    },
    footer: () => '\n]\n',
  },
};
