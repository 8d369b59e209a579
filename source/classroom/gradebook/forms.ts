// Where each course system keeps its students and marks in an exported gradebook.
import type {Sheet} from '../../host/sheet.js';
import {cell, indexesOf, titlesOf, wholeId, type GradebookForm, type MarkColumn, type Rows} from './form.js';
import {moodle} from './moodle.js';

const UNPOSTED =
  'Every cell is N/A, as when an assignment is anonymous and not yet posted. Canvas takes no import for it until the marks are posted. Enter them in SpeedGrader; or post them, export the gradebook again and mark again.';

function canvas(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const possible = rows.findIndex((row) => /^points\spossible$/i.test(cell(row, 0)));
  const [id] = indexesOf(titles, /^ID$/i);
  if (id === undefined || possible < 0) return undefined;
  const students = rows.slice(possible + 1).filter((row) => cell(row, id) !== '');
  const markColumn = (title: string, index: number): MarkColumn => ({
    title,
    index,
    maximum: () => cell(rows[possible], index),
    closed: students.length > 0 && students.every((row) => /^n\/a$/i.test(cell(row, index))) ? UNPOSTED : undefined,
  });
  return {
    headings: rows[0]!,
    students,
    otherRows: [rows[possible]!],
    idKind: 'Canvas user',
    idOf: (row) => wholeId(cell(row, id)),
    otherIds: indexesOf(titles, /^(SIS Login|SIS User|Integration) ID$/i),
    nameOf: (row) =>
      row
        .slice(0, id)
        .map(({text}) => text)
        .join(', '),
    columns: titles.flatMap((title, index) =>
      /\(\d+\)$/.test(title) && /^\d/.test(cell(rows[possible], index)) ? [markColumn(title, index)] : [],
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

export const FORMS_IN_WORDS =
  'Canvas has an ID heading in its first row, and a row "Points Possible". Moodle begins each row as "Participant 123". Blackboard has headings that end as "] |337483".';

export function formOf({rows}: Sheet): GradebookForm | undefined {
  const first = rows.findIndex((row) => row.some(({text}) => text.trim() !== ''));
  const table = rows.slice(Math.max(0, first));
  return canvas(table) ?? blackboard(table) ?? moodle(table);
}
