// What a file may be, going by its name and then by what it holds.
import {extensionOf, type Catalog} from '../../core/catalog.js';
import {UsageError} from '../../core/text/errors.js';
import {decodeText} from '../../host/read-text.js';

/**
 * - program: named as one, for the exercise's machine.
 * - text: a .txt, which may hold a program.
 * - unknown: may be or hold a program, but is not run as it is: an archive, or a file with some other extension or none.
 * - document: may show a program, but cannot be run.
 * - other: is not the program.
 */
export type FileKind = 'program' | 'text' | 'unknown' | 'document' | 'other';

const ARCHIVE = /\.(zip|7z|rar|tar|tgz|(tar\.)?(gz|bz2|xz|zst))$/i;
const OTHER = /^(\.|$|(readme|licen[cs]e|makefile)\b)|\.(md|json|ya?ml|csv|log)$/i;

export const isArchiveName = (name: string): boolean => ARCHIVE.test(name);

/** Notepad adds .txt to a name that already has an extension. */
const withoutTxt = (name: string): string => name.replace(/(?<=.)\.txt$/i, '');

export const isProgramName = (name: string, catalog: Catalog): boolean =>
  catalog.findForFile(withoutTxt(name)) !== undefined;

export function kindOf(name: string, machine: string, catalog: Catalog): FileKind {
  const type = catalog.findForFile(withoutTxt(name));
  if (type) return type.name === machine ? 'program' : 'other';
  if (isDocumentName(name)) return 'document';
  if (OTHER.test(name) || catalog.named(machine).byProducts?.includes(extensionOf(name))) return 'other';
  return name === withoutTxt(name) ? 'unknown' : 'text';
}

/** The name without its extension, which is what a student or an exercise is known by. */
export function stemOf(name: string, catalog: Catalog): string {
  if (isArchiveName(name)) return name.replace(ARCHIVE, '') || name;
  const plain = withoutTxt(name);
  // In student.a.txt, the .a is part of the name.
  return plain !== name && !catalog.findForFile(plain) ? plain : plain.replace(/(?<=.)\.[a-z\d]{1,5}$/i, '');
}

/** Signs that programs have and sentences do not, such as x = 1, f(x), INTEGER.+ and a comment after code. */
const CODE = /[={}#_*]|\w\(|\s;|\p{Lu}{2}\.\S/u;

/** Whether a text is blank, or plainly a note to the teacher. One line that may be code is enough to say no. */
export function isProse(text: string): boolean {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  const isSentence = (line: string): boolean =>
    /^\p{L}/u.test(line) && (/\p{L}[.!?。！？]$/u.test(line) || /(\p{L}+[,.]? ){4}/u.test(line.slice(0, 200)));
  const isHeading = (line: string): boolean => /^\p{Lu}\p{Ll}\S*(\s+\p{Lu}.*)?$/u.test(line);
  if (lines.some((line) => CODE.test(line))) return false;
  const rest = lines.filter((line) => !isSentence(line));
  return rest.every(isHeading) && rest.length <= 3 * (lines.length - rest.length);
}

/** Students hand in programs inside documents. Those cannot be run, and it helps to be told what they are. */
const FORMATS: readonly (readonly [format: string, extension: RegExp, start?: RegExp])[] = [
  ['an RTF document', /\.rtf$/i, /^\{\\rtf/],
  ['a PDF document', /\.pdf$/i, /^%PDF-/],
  ['an HTML page', /\.html?$/i, /^(?:\xEF\xBB\xBF)?\s*<(?:!doctype|html|head|body|meta|p|pre|div|span)\b/i],
  ['a Word document', /\.docx?$/i, /^(?:\xD0\xCF.\xE0|PK[^]*(?:word\/|\[Content_Types\]))/],
  ['an OpenDocument or Pages document', /\.(odt|pages)$/i],
  ['a picture', /\.(png|jpe?g|gif|bmp|heic|webp|svg)$/i],
];

export const isDocumentName = (name: string): boolean => FORMATS.some(([, extension]) => extension.test(name));

/** Throws a `UsageError` that names the format, for a file that is not plain text. */
export function programText(bytes: Uint8Array, name: string): string {
  const start = Buffer.from(bytes.subarray(0, 2000)).toString('latin1');
  const [format] =
    FORMATS.find(([, , pattern]) => pattern?.test(start)) ??
    FORMATS.find(([, extension]) => extension.test(name)) ??
    [];
  if (format) throw new UsageError(`It is ${format}, not plain text. Save the program from a plain text editor.`);
  return decodeText(bytes, name);
}
