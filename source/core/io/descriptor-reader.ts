import {readSync} from 'node:fs';
import {TextDecoder} from 'node:util';
import {decodeWindows1252, fileError, sniffEncoding} from './read-text.js';
import {retryWhileBusy} from './system.js';

/** Reads a program's input from a pipe, file or terminal a piece at a time, decoded as `readTextFile` would. */
export function descriptorReader(descriptor: number): () => string | undefined {
  const block = Buffer.allocUnsafe(1 << 16);
  let decoder: TextDecoder | undefined;
  let isWindows1252 = false;
  let afterReturn = false;

  function decode(bytes: Uint8Array): string {
    const encoding = decoder?.encoding ?? sniffEncoding(bytes);
    decoder ??= new TextDecoder(encoding, {fatal: encoding === 'utf-8'});
    try {
      if (!isWindows1252) return decoder.decode(bytes, {stream: true});
    } catch {
      isWindows1252 = true;
    }
    return decodeWindows1252(bytes);
  }

  function readBlock(): Uint8Array {
    try {
      return block.subarray(
        0,
        retryWhileBusy(() => readSync(descriptor, block)),
      );
    } catch (error) {
      throw fileError('read', 'the input', error);
    }
  }

  return () => {
    const bytes = readBlock();
    if (bytes.length === 0) return undefined;
    const text = decode(bytes);
    // A CRLF may be split between two pieces.
    const fresh = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    afterReturn = text.endsWith('\r');
    return fresh.replace(/\r\n?/g, '\n');
  };
}
