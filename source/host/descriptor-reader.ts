import {readSync} from 'node:fs';
import {Decoder} from './encodings.js';
import {fileError} from './read-text.js';
import {retryWhileBusy} from './system.js';

/** Reads a program's input from a pipe, file or terminal a piece at a time, decoded as `readTextFile` would. */
export function descriptorReader(descriptor: number): () => string | undefined {
  const block = Buffer.allocUnsafe(1 << 16);
  const decoder = new Decoder();
  let hasEnded = false;
  let afterReturn = false;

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
    if (hasEnded) return undefined;
    const bytes = readBlock();
    hasEnded = bytes.length === 0;
    const text = decoder.decode(bytes, hasEnded);
    // A CRLF may be split between two pieces.
    const fresh = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    afterReturn = text.endsWith('\r');
    return fresh.replace(/\r\n?/g, '\n');
  };
}
