// The one place that turns files into text, however they were saved.
import {closeSync, fstatSync, openSync, readSync} from 'node:fs';
import {gunzipSync} from 'node:zlib';
import {messageOf, UsageError} from '../core/text/errors.js';
import {MAX_SOURCE_BYTES, normaliseText} from '../core/text/source.js';
import {Decoder} from './encodings.js';
import {retryWhileBusy} from './system.js';

/** The control characters that text may have: tab, the line ends, form feed and escape. */
const TEXT_CONTROLS = '\t\n\r\f\u001B';

/** Only the controls below the space count. The bytes of the others are parts of letters in Shift-JIS and GBK. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = [...sample].filter((character) => character < ' ' && !TEXT_CONTROLS.includes(character));
  return text.includes('\0') || controls.length > 4 + sample.length / 20;
}

export function decodeText(bytes: Uint8Array, name: string, limit = MAX_SOURCE_BYTES): string {
  if (bytes.length > limit) throw new UsageError(`${name} is over the limit of ${limit / 2 ** 20} MiB.`);
  const text = new Decoder().decode(bytes, true);
  if (looksBinary(text)) throw new UsageError(`${name} is a binary file, not text.`);
  return normaliseText(text);
}

/** Stops one block past the limit, so that a pipe or device with no end is refused too. */
function readBytes(descriptor: number, limit: number): Buffer {
  const blocks: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    const block = Buffer.allocUnsafe(1 << 16);
    const count = retryWhileBusy(() => readSync(descriptor, block));
    if (count === 0) break;
    blocks.push(block.subarray(0, count));
    total += count;
  }
  return Buffer.concat(blocks);
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large for the disk, or for the limit that ulimit -f sets',
  EBUSY: 'another program has it open',
  ELOOP: 'its links lead round in a circle',
  ENAMETOOLONG: 'the name is too long',
  EROFS: 'the disk is read-only',
};

/** Puts a failure of the file system into plain words. */
export function fileError(verb: string, path: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new UsageError(`Cannot ${verb} ${path}: ${cause}.`);
}

export function readTextFile(path: string, limit = MAX_SOURCE_BYTES): string {
  return decodeText(readFileBytes(path, limit), path, limit);
}

/** It may give a little more than `limit` bytes, which tells that there is too much. */
export function readFileBytes(path: string, limit = MAX_SOURCE_BYTES): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    if (fstatSync(descriptor).isDirectory()) throw new UsageError(`${path} is a folder, not a file.`);
    return readBytes(descriptor, limit);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** As `readFileBytes`, but a file that is gzipped is unpacked. */
export function readUnpackedBytes(path: string, limit: number): Buffer {
  const bytes = readFileBytes(path, limit);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b || bytes.length > limit) return bytes;
  try {
    return gunzipSync(bytes, {maxOutputLength: limit});
  } catch (error) {
    if (error instanceof RangeError)
      throw new UsageError(`Unpacked, ${path} is over the limit of ${limit / 2 ** 20} MiB.`);
    throw new UsageError(`Cannot unpack ${path}: ${messageOf(error)}.`);
  }
}

export function readStandardInput(limit = MAX_SOURCE_BYTES): string {
  try {
    return decodeText(readBytes(0, limit), 'Standard input', limit);
  } catch (error) {
    throw fileError('read', 'standard input', error);
  }
}
