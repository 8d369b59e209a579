// Reads a zip without unpacking it to disk.
import {Uint8ArrayReader, Uint8ArrayWriter, ZipReader, configure, type Entry} from '@zip.js/zip.js';
import {crc32, inflateRawSync} from 'node:zlib';
import {UsageError, messageOf} from '../../core/text/errors.js';
import {grouped} from '../../core/text/words.js';
import {isLitter, isZip, unreadable, type HandedIn} from './handed-in.js';

configure({useWebWorkers: false});

const MAX_ENTRIES = 20_000;
const MAX_BYTES = 2 ** 30;
/** A class's zip may hold each student's own. */
const MAX_NESTING = 2;
/** An absolute path, or one with .. in it. */
const LEADS_OUT = /^([a-z]:)?[/\\]|(^|[/\\])\.\.([/\\]|$)/i;

/** What the zips so far hold, counted together so that nesting them gains nothing. */
export interface Tally {
  entries: number;
  bytes: number;
  /** The entries whose names lead out of their zip. There is no telling whose they are, so they are left out. */
  readonly strays: string[];
}

class TooLarge extends UsageError {}

async function entriesOf(zip: HandedIn, bytes: Uint8Array, tally: Tally): Promise<Entry[]> {
  if (bytes.length > MAX_BYTES) throw new TooLarge(`${zip.path} is over the limit of 1 GiB.`);
  const entries: Entry[] = [];
  try {
    // Left to itself, zip.js refuses the whole zip for one bad name.
    const reader = new ZipReader(new Uint8ArrayReader(bytes), {filenameValidation: 'tolerant'});
    for await (const entry of reader.getEntriesGenerator()) {
      if (LEADS_OUT.test(entry.filename)) tally.strays.push(`${entry.filename} in ${zip.path}`);
      else entries.push(entry);
      if (++tally.entries > MAX_ENTRIES)
        throw new TooLarge(`${zip.path} is over the limit of ${grouped(MAX_ENTRIES)} entries.`);
      if ((tally.bytes += entry.uncompressedSize) > MAX_BYTES)
        throw new TooLarge(`${zip.path} is over the limit of 1 GiB unpacked.`);
    }
    return entries;
  } catch (error) {
    throw error instanceof TooLarge ? error : new UsageError(`Cannot read ${zip.path} as a zip: ${messageOf(error)}.`);
  }
}

const isLink = ({externalFileAttributes}: Entry): boolean => ((externalFileAttributes >>> 16) & 0o170000) === 0o120000;

/** The fixed part of the header before an entry's data, and where in it the lengths of the other two parts are. */
const LOCAL_HEADER = {length: 30, nameLength: 26, extraLength: 28};

/**
 * zip.js sets up a chain of streams for each entry, which makes a teacher wait about half as long again for a class of
 * 300. So an ordinary entry is inflated here, in one call. If that fails, or the size or checksum is wrong, this gives
 * undefined and zip.js reads the entry. The quicker libraries refuse some zips that zip.js opens.
 */
function inflatedAtOnce(
  zip: Uint8Array,
  {offset, compressedSize, uncompressedSize, signature}: Entry,
): Uint8Array | undefined {
  try {
    const header = Buffer.from(zip.subarray(offset, offset + LOCAL_HEADER.length));
    const start =
      offset +
      header.length +
      header.readUInt16LE(LOCAL_HEADER.nameLength) +
      header.readUInt16LE(LOCAL_HEADER.extraLength);
    const data = inflateRawSync(zip.subarray(start, start + compressedSize), {maxOutputLength: uncompressedSize});
    return data.length === uncompressedSize && crc32(data) === signature ? data : undefined;
  } catch {
    return undefined;
  }
}

function fileOf(zip: Uint8Array, entry: Entry, path: string, parts: readonly string[]): HandedIn {
  if (entry.directory) return unreadable(path, [...parts, ''], 'The folder is empty.');
  if (isLink(entry)) return unreadable(path, parts, 'It is a link, and was not followed.');
  async function read(limit: number): Promise<Uint8Array> {
    if (entry.directory || entry.uncompressedSize > limit)
      throw new UsageError(`It is over the limit of ${limit / 2 ** 20} MiB.`);
    try {
      return inflatedAtOnce(zip, entry) ?? (await entry.getData(new Uint8ArrayWriter(), {checkSignature: true}));
    } catch (error) {
      throw new UsageError(`Cannot unpack it: ${messageOf(error)}.`);
    }
  }
  return {path, parts, read};
}

/** A student's zip that cannot be read gets a row. A class's, which has no `parts`, or one too large, stops the marking. */
export async function listZip(zip: HandedIn, tally: Tally, nesting = 1): Promise<HandedIn[]> {
  if (nesting > MAX_NESTING)
    return [unreadable(zip.path, zip.parts, 'It is a zip inside a zip inside a zip, and was not opened.')];
  let bytes: Uint8Array, entries: Entry[];
  try {
    bytes = await zip.read(MAX_BYTES);
    entries = await entriesOf(zip, bytes, tally);
  } catch (error) {
    if (!(error instanceof UsageError) || error instanceof TooLarge || zip.parts.length === 0) throw error;
    return [unreadable(zip.path, zip.parts, error.message)];
  }
  const named = entries
    .map((entry) => ({
      entry,
      parts: entry.filename
        .normalize()
        .split(/[/\\]/)
        .filter((part) => part !== '' && part !== '.'),
    }))
    .filter(({parts}) => parts.length > 0 && !parts.some(isLitter));
  const folders = new Set(named.flatMap(({parts}) => parts.slice(1).map((_, at) => parts.slice(0, at + 1).join('/'))));
  const files: HandedIn[] = [];
  for (const {entry, parts} of named) {
    if (entry.directory && folders.has(parts.join('/'))) continue;
    const file = fileOf(bytes, entry, `${zip.path}/${parts.join('/')}`, [...zip.parts, ...parts]);
    files.push(...(isZip(file.path) && !entry.directory ? await listZip(file, tally, nesting + 1) : [file]));
  }
  if (files.length === 0 && zip.parts.length > 0)
    return [unreadable(zip.path, zip.parts, 'The zip has no file that can be read.')];
  return files;
}
