// Moodle's feedback cell holds the teacher's comments and stackstep's. Ours stand between two tags, so that the next
// marking can find them and leave the rest.
import {printable} from '../../core/text/characters.js';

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
