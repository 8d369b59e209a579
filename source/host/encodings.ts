// Turns bytes into text, however they were saved: UTF-8, UTF-16, or failing those Windows-1252.
// It also turns text back into bytes, so that a file can be saved in the encoding that it came in.
import {isUtf8} from 'node:buffer';
import {TextDecoder} from 'node:util';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** By the byte-order mark, or else by the zero bytes that UTF-16 puts beside every ASCII letter. */
function sniffEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even <= odd / 8) return 'utf-16le';
  return even > sample.length / 4 && odd <= even / 8 ? 'utf-16be' : 'utf-8';
}

/** Node 20 mistakes Windows-1252 for Latin-1 unless it is decoding a stream. Each byte is a character, so none waits. */
export function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, {stream: true});
}

/** How many bytes at the end are the start of a UTF-8 character that has more to come. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let length = 1; length <= Math.min(3, bytes.length); length++) {
    const leadingOnes = Math.clz32(~(bytes.at(-length)! << 24));
    if (leadingOnes !== 1) return leadingOnes > length && leadingOnes <= 4 ? length : 0;
  }
  return 0;
}

/** Decodes a piece at a time. A character that is split between two pieces waits for the second. */
export class Decoder {
  encoding: Encoding | undefined;
  #waiting: Uint8Array = new Uint8Array();
  #unicode: TextDecoder | undefined;

  constructor(encoding?: Encoding) {
    this.encoding = encoding;
  }

  decode(piece: Uint8Array, isLast: boolean): string {
    const bytes = Buffer.concat([this.#waiting, piece]);
    const mayBeHalfAMark = !this.encoding && bytes.length === 1 && bytes[0]! >= 0xfe && !isLast;
    if (!mayBeHalfAMark) this.encoding ??= sniffEncoding(bytes);
    let held = mayBeHalfAMark ? 1 : 0;
    if (this.encoding === 'utf-8' && !isLast) held = unfinishedLength(bytes);
    const whole = bytes.subarray(0, bytes.length - held);
    this.#waiting = bytes.subarray(whole.length);
    if (this.encoding === 'utf-8' && !isUtf8(whole)) this.encoding = 'windows-1252';
    if (this.encoding === 'windows-1252') {
      this.#waiting = new Uint8Array();
      return decodeWindows1252(bytes);
    }
    return this.encoding ? (this.#unicode ??= new TextDecoder(this.encoding)).decode(whole, {stream: !isLast}) : '';
  }
}

const QUESTION_MARK = 0x3f;
const EVERY_BYTE = Uint8Array.from({length: 256}, (_, byte) => byte);

let byteOf: ReadonlyMap<string, number> | undefined;

/** A character that Windows-1252 lacks becomes a question mark. */
function encodeWindows1252(text: string): Uint8Array {
  byteOf ??= new Map(Array.from(decodeWindows1252(EVERY_BYTE), (character, byte) => [character, byte]));
  return Uint8Array.from(text, (character) => byteOf!.get(character) ?? QUESTION_MARK);
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  switch (encoding) {
    case 'windows-1252':
      return encodeWindows1252(text);
    case 'utf-16be':
      return Buffer.from(text, 'utf16le').swap16();
    default:
      return Buffer.from(text, encoding);
  }
}
