// Where each course system keeps its students and marks in an exported gradebook.

import type {Sheet} from '../../host/sheet.js';

type Rows = Sheet['rows'];

export interface MarkColumn {
  readonly title: string;
  readonly index: number;
  /** As it is written, for a student's row. */
  maximum(row: Rows[number]): string;
}

export interface GradebookForm {
  readonly students: Rows;
  /** Each thing that a student's row may be known by, the surest first. */
  idsOf(row: Rows[number]): string[];
  nameOf(row: Rows[number]): string;
  readonly columns: readonly MarkColumn[];
  readonly feedback?: number;
}

const cell = (row: Rows[number] | undefined, index: number): string => row?.[index]?.text.trim() ?? '';
const titlesOf = (rows: Rows): string[] => rows[0]?.map(({text}) => text.trim()) ?? [];

function canvas(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const possible = rows.findIndex((row) => cell(row, 0) === 'Points Possible');
  const id = titles.indexOf('ID');
  if (id < 0 || possible < 0) return undefined;
  const others = ['SIS Login ID', 'SIS User ID'].map((title) => titles.indexOf(title));
  return {
    students: rows.slice(possible + 1).filter((row) => cell(row, id) !== ''),
    // A spreadsheet may have written the id as 101.0.
    idsOf: (row) => [cell(row, id).replace(/[.,]0+$/, ''), ...others.map((index) => cell(row, index))],
    nameOf: (row) =>
      row
        .slice(0, id)
        .map(({text}) => text.trim())
        .join(', '),
    columns: titles.flatMap((title, index) =>
      /\(\d+\)$/.test(title) && /^\d/.test(cell(rows[possible], index))
        ? [{title, index, maximum: () => cell(rows[possible], index)}]
        : [],
    ),
  };
}

function blackboard(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  if (!titles.some((title) => /\]\s*\|\d+$/.test(title))) return undefined;
  const id = titles.includes('Username') ? titles.indexOf('Username') : 2;
  return {
    students: rows.slice(1).filter((row) => cell(row, id) !== ''),
    idsOf: (row) => [cell(row, id)],
    nameOf: (row) => `${cell(row, 0)}, ${cell(row, 1)}`,
    // A total that Blackboard works out says "up to", and takes no mark.
    columns: titles.flatMap((title, index) => {
      const [, maximum] = /\[[^:\]]*: (\d[\d.,]*) [^\]]*\]\s*\|\d+$/.exec(title) ?? [];
      return maximum === undefined ? [] : [{title, index, maximum: () => maximum}];
    }),
  };
}

const MOODLE_GRADE = ['grade', 'bewertung', 'note', 'calificación'];
const MOODLE_FEEDBACK = [
  'feedback comments',
  'feedback als kommentar',
  'feedback par commentaires',
  'comentarios de retroalimentación',
];

function moodle(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const students = rows.slice(1).filter((row) => row.some(({text}) => text.trim() !== ''));
  if (students.length === 0 || !students.every((row) => /^\D+\d+$/.test(cell(row, 0)))) return undefined;
  const find = (names: readonly string[]): number =>
    titles.findIndex((title) => names.includes(title.normalize().toLowerCase()));
  // In a language not listed, any column that a column of maximums follows may be chosen with --column.
  const mayBeGrade = (index: number): boolean => students.every((row) => /^\d+[.,]\d\d$/.test(cell(row, index + 1)));
  const indexes = find(MOODLE_GRADE) >= 0 ? [find(MOODLE_GRADE)] : [...titles.keys()].filter(mayBeGrade);
  return {
    students,
    idsOf: (row) => [/\d+$/.exec(cell(row, 0))![0]],
    nameOf: (row) => cell(row, 1),
    columns: indexes.map((index) => ({title: titles[index]!, index, maximum: (row) => cell(row, index + 1)})),
    feedback: find(MOODLE_FEEDBACK) < 0 ? undefined : find(MOODLE_FEEDBACK),
  };
}

export const FORMS_IN_WORDS =
  'Canvas has an ID heading in its first row, and a row "Points Possible". Moodle begins each row as "Participant 123". Blackboard has headings that end as "] |337483".';

export function formOf({rows}: Sheet): GradebookForm | undefined {
  return canvas(rows) ?? blackboard(rows) ?? moodle(rows);
}
