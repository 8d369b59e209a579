// Turns text back into bytes, so that a file can be saved in the encoding that it came in.
import {decodeWindows1252, type Encoding} from './decoder.js';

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
