// Moodle's grading worksheet. Its headings are translated, but its columns always come in one order: the id, the name,
// the status, the group, the grade, its maximum or scale, the workflow's state, and whether the grade can be changed.
import {printable} from '../../core/text/characters.js';
import {cell, indexesOf, titlesOf, type GradebookForm, type MarkColumn, type Row, type Rows} from './form.js';

const HEADINGS = {
  name: /name|nom|nombre/i,
  grade: /^(grade|bewertung|note|calificación)$/i,
  scale: /^(scale|(bewertungs)?skala|barème|e?scala)$/i,
  status: /^(status|statut|estado|estatus|stato)$/i,
  id: /mail|correo|courriel|^(id.?number|id-nummer|username|anmeldename|matrikelnummer)$/i,
  canChange: /^grade can be changed$/i,
  feedback: /^(feedback (comments|als kommentar|par commentaires)|comentarios de retroalimentación)$/i,
};

const YES = /^(yes|ja|oui|s[iíì]|sim|tak|ano|evet|igen|kyllä|да|はい|是|예|نعم)$/i;
const NO = /^(no|nein|non|não|nee|nej|nei|nie|ne|hayır|nem|ei|нет|いいえ|否|아니[오요]|لا)$/i;

/** A scale's items are written one on a line, and alike in every row. */
function scaleIn(index: number, titles: readonly string[], students: Rows): string[] | undefined {
  const text = cell(students[0], index);
  const items = text.split(/\s*[\r\n]\s*/);
  const hasItems = items.length > 1 && students.every((row) => cell(row, index) === text);
  return hasItems || HEADINGS.scale.test(titles[index] ?? '') ? items : undefined;
}

function markColumn(index: number, titles: readonly string[], students: Rows): MarkColumn {
  const isYesOrNo = (at: number): boolean =>
    !HEADINGS.feedback.test(titles[at] ?? '') &&
    students.every((row) => YES.test(cell(row, at)) || NO.test(cell(row, at)));
  const [canChange = -1] = [...indexesOf(titles, HEADINGS.canChange), ...[index + 2, index + 3].filter(isYesOrNo)];
  return {
    title: titles[index]!,
    index,
    maximum: (row) => cell(row, index + 1),
    scale: scaleIn(index + 1, titles, students),
    isLocked: (row) => NO.test(cell(row, canChange)),
  };
}

/** In blind marking the name is left out, so the status comes second. With no group, the grade then comes third. */
function hasNames(titles: readonly string[], grade: number | undefined): boolean {
  const second = titles[1] ?? '';
  return HEADINGS.name.test(second) || !(HEADINGS.status.test(second) || grade === 1 || grade === 2);
}

export function moodle(rows: Rows): GradebookForm | undefined {
  const titles = titlesOf(rows);
  const students = rows.slice(1).filter((row) => row.some(({text}) => text.trim() !== ''));
  if (students.length === 0 || !students.every((row) => /^\D+\d+$/.test(cell(row, 0)))) return undefined;
  // In a language not listed, any column that a column of maximums or a scale follows may be chosen with --column.
  const mayBeGrade = (index: number): boolean =>
    students.every((row) => /^\d+[.,]\d+$/.test(cell(row, index + 1))) ||
    scaleIn(index + 1, titles, students) !== undefined;
  const [grade] = indexesOf(titles, HEADINGS.grade);
  const grades = grade === undefined ? [...titles.keys()].filter(mayBeGrade) : [grade];
  const [status] = indexesOf(titles, HEADINGS.status);
  const otherIds = indexesOf(titles, HEADINGS.id);
  const name = hasNames(titles, grades[0]) ? 1 : 0;
  return {
    headings: rows[0]!,
    students,
    idKind: 'Moodle participant or group',
    idOf: (row: Row) => /\d+$/.exec(cell(row, 0))![0],
    otherIds: [0, ...otherIds],
    nameOf: (row) => row[name]?.text ?? '',
    columns: grades.map((index) => markColumn(index, titles, students)),
    statusOf: (row) => cell(row, status ?? -1),
    groups: [...titles.keys()].filter((at) => at > (status ?? 1) && at < grades.at(-1)! && !otherIds.includes(at)),
    feedback: indexesOf(titles, HEADINGS.feedback)[0],
    numbers: 'ungrouped',
  };
}

/** Moodle's feedback cell holds the teacher's comments and stackstep's. Ours stand between two tags, so that the next marking can find them. */
const [OPENING, CLOSING] = ['[stackstep]', '[/stackstep]'];
const EARLIER = /(?: \| )?\[stackstep\].*?\[\/stackstep\]/gs;

/** Moodle shows feedback as HTML, so a character that the file may not hold can be written by its number. */
function asHtml(text: string, isUnicode: boolean): string {
  const html = printable(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(CLOSING, '(/stackstep)');
  return isUnicode ? html : html.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** The cell with these failures in place of those of any earlier marking. */
export function withFailures(comment: string, failures: readonly string[], isUnicode: boolean): string {
  // What is left at the start of the cell must not be something that a spreadsheet would run.
  const left = comment.replace(EARLIER, '');
  const teachers = comment.startsWith(OPENING) ? left.replace(/^\s*[=+\-@]/, "'$&") : left;
  if (failures.length === 0) return teachers;
  const ours = `${OPENING} ${asHtml(failures.join(' | '), isUnicode)} ${CLOSING}`;
  return teachers === '' ? ours : `${teachers} | ${ours}`;
}
