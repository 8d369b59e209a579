// Where each course system keeps its students and marks in an exported gradebook.
import type {Sheet, SheetCell} from '../../host/sheet.js';
import type {IdKind} from '../submissions/layouts.js';

export type Row = readonly SheetCell[];
type Rows = readonly Row[];

export interface MarkColumn {
  readonly title: string;
  readonly index: number;
  /** As it is written, for a student's row. */
  maximum(row: Row): string;
}

export interface GradebookForm {
  readonly headings: Row;
  readonly students: Rows;
  /** The kind of id that this system writes into the names of the files in its download. */
  readonly idKind: IdKind;
  idOf(row: Row): string;
  /** The columns of other ids, which a teacher may name folders by. */
  readonly otherIds: readonly number[];
  nameOf(row: Row): string;
  readonly columns: readonly MarkColumn[];
  /** What the row says of the work: that it is a draft, or late. */
  statusOf(row: Row, column: MarkColumn): string;
  /** The columns that may hold the name of the student's group. */
  readonly groups?: readonly number[];
  readonly feedback?: number;
  /** Where the system is known never to write thousands with a separator, or always to write a decimal point. */
  readonly numbers?: 'ungrouped' | 'English';
}

export const cell = (row: Row | undefined, index: number): string => row?.[index]?.text.trim() ?? '';

/** A spreadsheet may have written the id 101 as 101.0. */
export const wholeId = (id: string): string => id.replace(/^(\d+)[.,]00?$/, '$1');

const titlesOf = (rows: Rows): string[] => rows[0]?.map(({text}) => text.trim().normalize()) ?? [];
const indexesOf = (titles: readonly string[], pattern: RegExp): number[] =>
  [...titles.keys()].filter((index) => pattern.test(titles[index]!));

function canvas(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const possible = rows.findIndex((row) => /^points\spossible$/i.test(cell(row, 0)));
  const [id] = indexesOf(titles, /^ID$/i);
  if (id === undefined || possible < 0) return undefined;
  return {
    headings: rows[0]!,
    students: rows.slice(possible + 1).filter((row) => cell(row, id) !== ''),
    idKind: 'Canvas user',
    idOf: (row) => wholeId(cell(row, id)),
    otherIds: indexesOf(titles, /^(SIS Login|SIS User|Integration) ID$/i),
    nameOf: (row) =>
      row
        .slice(0, id)
        .map(({text}) => text)
        .join(', '),
    columns: titles.flatMap((title, index) =>
      /\(\d+\)$/.test(title) && /^\d/.test(cell(rows[possible], index))
        ? [{title, index, maximum: () => cell(rows[possible], index)}]
        : [],
    ),
    statusOf: () => '',
  };
}

function blackboard(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  if (!titles.some((title) => /\]\s*\|\d+$/.test(title))) return undefined;
  // In any language, the username is the third column and the student id the fourth.
  const [id = 2] = indexesOf(titles, /^Username$/i);
  const isEnglish = titles.some((title) => title.includes('[Total Pts: '));
  const isFourthAnId = !isEnglish && titles.length > 3 && !titles[3]!.includes('|');
  return {
    headings: rows[0]!,
    students: rows.slice(1).filter((row) => cell(row, id) !== ''),
    idKind: 'Blackboard username',
    idOf: (row) => cell(row, id),
    otherIds: isFourthAnId ? [3] : indexesOf(titles, /^Student ID$/i),
    nameOf: (row) => `${row[0]!.text}, ${row[1]?.text ?? ''}`,
    // A total that Blackboard works out says "up to", and takes no mark.
    columns: titles.flatMap((title, index) => {
      const [, maximum] = /: (\d[\d.,]*) [^:]*\]\s*\|\d+$/.exec(title) ?? [];
      return maximum === undefined ? [] : [{title, index, maximum: () => maximum}];
    }),
    statusOf: (row, {index}) => cell(row, index),
    numbers: isEnglish ? 'English' : undefined,
  };
}

const MOODLE = {
  grade: /^(grade|bewertung|note|calificación)$/i,
  status: /^(status|statut|estado|stato)$/i,
  id: /mail|correo|courriel|^(id.?number|id-nummer|username|anmeldename|matrikelnummer)$/i,
  feedback: /^(feedback (comments|als kommentar|par commentaires)|comentarios de retroalimentación)$/i,
};

function moodle(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const students = rows.slice(1).filter((row) => row.some(({text}) => text.trim() !== ''));
  if (students.length === 0 || !students.every((row) => /^\D+\d+$/.test(cell(row, 0)))) return undefined;
  // In a language not listed, any column that a column of maximums follows may be chosen with --column.
  const mayBeGrade = (index: number): boolean => students.every((row) => /^\d+[.,]\d+$/.test(cell(row, index + 1)));
  const [grade] = indexesOf(titles, MOODLE.grade);
  const grades = grade === undefined ? [...titles.keys()].filter(mayBeGrade) : [grade];
  const [status] = indexesOf(titles, MOODLE.status);
  const otherIds = indexesOf(titles, MOODLE.id);
  return {
    headings: rows[0]!,
    students,
    idKind: 'Moodle participant or group',
    idOf: (row) => /\d+$/.exec(cell(row, 0))![0],
    otherIds: [0, ...otherIds],
    nameOf: (row) => row[1]?.text ?? '',
    columns: grades.map((index) => ({title: titles[index]!, index, maximum: (row) => cell(row, index + 1)})),
    statusOf: (row) => cell(row, status ?? -1),
    // The Group column has a translated heading, but it always lies between the status and the grade.
    groups: [...titles.keys()].filter((at) => at > (status ?? 1) && at < grades.at(-1)! && !otherIds.includes(at)),
    feedback: indexesOf(titles, MOODLE.feedback)[0],
    numbers: 'ungrouped',
  };
}

export const FORMS_IN_WORDS =
  'Canvas has an ID heading in its first row, and a row "Points Possible". Moodle begins each row as "Participant 123". Blackboard has headings that end as "] |337483".';

export function formOf({rows}: Sheet): GradebookForm | undefined {
  const first = rows.findIndex((row) => row.some(({text}) => text.trim() !== ''));
  const table = rows.slice(Math.max(0, first));
  return canvas(table) ?? blackboard(table) ?? moodle(table);
}
