// Students hand in programs inside documents. Those cannot be run, and it helps to be told what they are.

import {UsageError} from '../../core/text/errors.js';
import {decodeText} from '../../host/read-text.js';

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
