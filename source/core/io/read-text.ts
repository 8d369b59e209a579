// The one place that turns files into text, however they were saved.
import {closeSync, fstatSync, openSync, readSync} from 'node:fs';
import {createRequire} from 'node:module';
import {UsageError, messageOf} from '../text/errors.js';
import {MAX_SOURCE_BYTES, normaliseText} from '../text/source.js';
import {retryWhileBusy} from './system.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark, or else by the zero bytes that UTF-16 puts beside every ASCII letter. */
export function sniffEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even <= odd / 8) return 'utf-16le';
  return even > sample.length / 4 && odd <= even / 8 ? 'utf-16be' : 'utf-8';
}

/** Node 20's own decoder mistakes Windows-1252 for Latin-1. The library is large, so it loads only when needed. */
export function decodeWindows1252(bytes: Uint8Array): string {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite');
  return iconv.decode(Buffer.from(bytes), 'windows-1252');
}

function decode(bytes: Uint8Array): string {
  const encoding = sniffEncoding(bytes);
  try {
    return new TextDecoder(encoding, {fatal: encoding === 'utf-8'}).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.replace(/[\t\n\f\r]/g, '').match(/\p{Cc}/gu)?.length ?? 0;
  const escapes = sample.split('\u001B').length - 1;
  return text.includes('\0') || controls - escapes > 4 + sample.length / 20;
}

export function decodeText(bytes: Uint8Array, name: string): string {
  if (bytes.length > MAX_SOURCE_BYTES) throw new UsageError(`${name} is over the limit of 8 MiB.`);
  const text = decode(bytes);
  if (looksBinary(text)) throw new UsageError(`${name} is a binary file, not text.`);
  return normaliseText(text);
}

/** Stops one block past the limit, so that a pipe or device with no end is refused too. */
function readBytes(descriptor: number): Buffer {
  const blocks: Buffer[] = [];
  for (let total = 0; total <= MAX_SOURCE_BYTES;) {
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
  EROFS: 'the disk is read-only',
};

/** Puts a failure of the file system into plain words. */
export function fileError(verb: string, path: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new UsageError(`Cannot ${verb} ${path}: ${cause}.`);
}

export function readTextFile(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    if (fstatSync(descriptor).isDirectory()) throw new UsageError(`${path} is a folder, not a file.`);
    return decodeText(readBytes(descriptor), path);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readStandardInput(): string {
  try {
    return decodeText(readBytes(0), 'Standard input');
  } catch (error) {
    throw fileError('read', 'standard input', error);
  }
}
