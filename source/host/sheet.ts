// A spreadsheet's text export, in which cells can be changed and every other byte stays as it was.
import {parse} from 'csv-parse/sync';
import {separatorOf} from '../core/text/csv.js';
import {messageOf, UsageError} from '../core/text/errors.js';
import {quoted} from '../core/text/words.js';
import {Decoder, encode, type Encoding} from './encodings.js';
import {decodeText, readUnpackedBytes} from './read-text.js';

export interface SheetCell {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const MAX_BYTES = 64 * 2 ** 20;
const BYTE_ORDER_MARKS: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  // One bad byte is enough for a UTF-8 file to be read in this way.
  'windows-1252': [0xef, 0xbb, 0xbf],
};

/** What Excel saves a CSV in, from country to country, besides Windows-1252. Nothing in the file says which. */
const CODE_PAGES = [
  ...[1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...['shift_jis', 'gbk', 'big5', 'euc-kr', 'macintosh', 'utf-8'],
];

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/**
 * A file that is not Unicode is read as Windows-1252, one character for each byte, whatever its code page. That finds
 * the cells in Shift-JIS, GBK and Big5 too: the second byte of a character there may look like a letter, but never
 * like a quote, a comma, a semicolon, a tab or a line's end.
 */
export class Sheet {
  readonly rows: readonly (readonly SheetCell[])[];
  readonly separator: string;
  readonly #text: string;
  readonly #encoding: Encoding;
  readonly #original: Buffer;
  /** The length of the byte-order mark, if there is one. */
  readonly #markLength: number;
  readonly #changes = new Map<SheetCell, string>();
  /** How many cells a row has, once some were added to it. */
  readonly #lengths = new Map<readonly SheetCell[], number>();

  constructor(path: string) {
    const bytes = readUnpackedBytes(path, MAX_BYTES);
    if (/^(PK|\xD0\xCF)/.test(bytes.toString('latin1', 0, 2)))
      throw new UsageError(`${path} is a spreadsheet's own file. Give the CSV that the course system exports.`);
    const decoder = new Decoder();
    const text = decoder.decode(bytes, true);
    this.#original = bytes;
    this.#encoding = decoder.encoding!;
    // This refuses a binary file.
    decodeText(bytes, path, MAX_BYTES);
    const mark = BYTE_ORDER_MARKS[this.#encoding];
    this.#markLength = mark.every((byte, at) => bytes[at] === byte) ? mark.length : 0;
    this.#text = this.#encoding === 'windows-1252' ? text.slice(this.#markLength) : text;
    // Excel may name the separator on a line of its own.
    const [preamble = '', named] = /^sep=(.)\r?\n/i.exec(this.#text) ?? [];
    this.separator = named ?? separatorOf(this.#text);
    try {
      this.rows = this.#locate(preamble.length);
    } catch (error) {
      throw new UsageError(`Cannot read ${path} as CSV: ${messageOf(error)}.`);
    }
  }

  #locate(first: number): SheetCell[][] {
    const text = this.#text;
    const records = parse(text.slice(first), {
      delimiter: this.separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
    });
    let at = first;
    return records.map((record) =>
      record.map((value, column) => {
        const written = [inQuotes(value), value].find(
          (each) => text.startsWith(each, at) && (each === value || text[at] === '"'),
        );
        if (written === undefined) throw new Error(`the quotes round ${quoted(value)} do not pair up`);
        const cell = {text: value, start: at, end: at + written.length};
        at = cell.end + (column === record.length - 1 && text.startsWith('\r\n', cell.end) ? 2 : 1);
        return cell;
      }),
    );
  }

  /** Whether the file itself says that it is Unicode. If not, only ASCII is sure to be read as it was written. */
  get isUnicode(): boolean {
    return this.#encoding.startsWith('utf-16') || (this.#encoding === 'utf-8' && this.#markLength > 0);
  }

  /** What a cell's text may stand for: itself, or in a file that is not Unicode, its bytes in any code page. */
  spellings(text: string): string[] {
    if (this.#encoding !== 'windows-1252' || /^\p{ASCII}*$/u.test(text)) return [text];
    const bytes = encode(text, this.#encoding);
    return [...new Set([text, ...CODE_PAGES.map((name) => new TextDecoder(name).decode(bytes))])];
  }

  set(row: readonly SheetCell[], column: number, value: string): void {
    const cell = row[column];
    const written =
      this.#text[cell?.start ?? -1] === '"' || /["\r\n]/.test(value) || value.includes(this.separator)
        ? inQuotes(value)
        : value;
    if (cell) return void this.#changes.set(cell, written);
    // A spreadsheet may leave the empty cells off the end of a row.
    const last = row.at(-1)!;
    const soFar = this.#changes.get(last) ?? this.#text.slice(last.start, last.end);
    this.#changes.set(
      last,
      soFar + this.separator.repeat(column - (this.#lengths.get(row) ?? row.length) + 1) + written,
    );
    this.#lengths.set(row, column + 1);
  }

  /** The original bytes, with the changed cells put in. */
  get bytes(): Buffer {
    const lengthOf = (start: number, end: number): number =>
      encode(this.#text.slice(start, end), this.#encoding).length;
    const pieces: Uint8Array[] = [this.#original.subarray(0, this.#markLength)];
    let [character, byte] = [0, this.#markLength];
    for (const [{start, end}, written] of [...this.#changes].sort(([a], [b]) => a.start - b.start)) {
      const firstByte = byte + lengthOf(character, start);
      pieces.push(this.#original.subarray(byte, firstByte), encode(written, this.#encoding));
      [character, byte] = [end, firstByte + lengthOf(start, end)];
    }
    return Buffer.concat([...pieces, this.#original.subarray(byte)]);
  }
}

/**
 * A row with more cells than the first has an unquoted separator in it, so its cells are under the wrong headings.
 * The cell that was pushed past the last heading may be blank. With `blanksCount` that is refused too, unless every
 * row has it, as when a program ends each line with a separator.
 */
export function checkWidths([headings = [], ...rows]: Sheet['rows'], path: string, {blanksCount = false} = {}): void {
  const narrowest = rows.reduce((least, {length}) => Math.min(least, length), Infinity);
  const widest = blanksCount ? Math.max(headings.length, narrowest) : Infinity;
  const wide = rows.find(
    (row) => row.length > widest || row.slice(headings.length).some(({text}) => text.trim() !== ''),
  );
  if (wide)
    throw new UsageError(
      `In ${path}, the row that begins ${quoted(wide[0]!.text)} has more cells than there are headings. Put quotes round a cell that holds the separator.`,
    );
}
