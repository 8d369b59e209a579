// A spreadsheet's text export, in which cells can be changed and every other byte stays as it was.
import {parse} from 'csv-parse/sync';
import {messageOf, UsageError} from '../core/text/errors.js';
import {quoted} from '../core/text/words.js';
import {Decoder, type Encoding} from './decoder.js';
import {encode} from './encode.js';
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
  'windows-1252': [],
};

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Whichever the most lines have, leaving out what is in quotes, so that a title above the table does not decide. */
function separatorOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, 100);
  const linesWith = (separator: string): number => lines.filter((line) => line.includes(separator)).length;
  const cellsInFirst = (separator: string): number => lines[0]!.split(separator).length;
  return [',', ';', '\t'].sort((a, b) => linesWith(b) - linesWith(a) || cellsInFirst(b) - cellsInFirst(a))[0]!;
}

export class Sheet {
  readonly rows: readonly (readonly SheetCell[])[];
  readonly separator: string;
  readonly #text: string;
  readonly #encoding: Encoding;
  readonly #mark: Uint8Array;
  readonly #changes = new Map<SheetCell, string>();

  constructor(path: string) {
    const bytes = readUnpackedBytes(path, MAX_BYTES);
    if (/^(PK|\xD0\xCF)/.test(bytes.toString('latin1', 0, 2)))
      throw new UsageError(`${path} is a spreadsheet's own file. Give the CSV that the course system exports.`);
    decodeText(bytes, path, MAX_BYTES);
    const decoder = new Decoder();
    this.#text = decoder.decode(bytes, true);
    this.#encoding = decoder.encoding!;
    const mark = BYTE_ORDER_MARKS[this.#encoding];
    this.#mark = Uint8Array.from(mark.every((byte, at) => bytes[at] === byte) ? mark : []);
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

  readonly #lengths = new Map<readonly SheetCell[], number>();

  get bytes(): Buffer {
    let [text, at] = ['', 0];
    for (const [{start, end}, written] of [...this.#changes].sort(([a], [b]) => a.start - b.start))
      [text, at] = [text + this.#text.slice(at, start) + written, end];
    return Buffer.concat([this.#mark, encode(text + this.#text.slice(at), this.#encoding)]);
  }
}
