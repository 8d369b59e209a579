// The one place that writes files. The bytes go into a temporary file beside the real one, which takes the real one's
// name only when all of them are there. A rename happens whole or not at all, so a failure leaves the old file as it was.
import {randomUUID} from 'node:crypto';
import * as fs from 'node:fs';
import {dirname, isAbsolute, join, sep} from 'node:path';
import {onExit} from 'signal-exit';
import type {Draft} from '../core/files.js';
import {fileError} from './read-text.js';
import {writeFully} from './system.js';

type Contents = string | Uint8Array;

const BLOCK_LENGTH = 1 << 16;
const PERMISSION_BITS = 0o777;

interface Options {
  /** Running the command again would make the file again, so it is not worth waiting for the disk to store it. */
  readonly canBeRemade?: boolean;
}

/** Where the bytes go until they are kept. */
interface Destination {
  readonly descriptor: number;
  keep(): void;
  close(): void;
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw fileError('write', path, error);
  }
}

const statsOf = (path: string): fs.BigIntStats | undefined => fs.statSync(path, {throwIfNoEntry: false, bigint: true});

/** Standard output or error, if that is what the file is, as /dev/stdout is. */
function standardDescriptorOf({dev, ino}: fs.BigIntStats): number | undefined {
  return [1, 2].find((descriptor) => {
    const stats = fs.fstatSync(descriptor, {bigint: true});
    return stats.dev === dev && stats.ino === ino;
  });
}

/** A terminal, a pipe or a device has no contents to replace, and nor has a file that this process is printing to. */
const isStream = (stats: fs.BigIntStats): boolean =>
  !(stats.isFile() || stats.isDirectory()) || standardDescriptorOf(stats) !== undefined;

function stream(path: string, stats: fs.BigIntStats): Destination {
  const standard = standardDescriptorOf(stats);
  const descriptor = standard ?? fs.openSync(path, fs.constants.O_WRONLY);
  return {
    descriptor,
    keep: () => undefined,
    close() {
      if (standard === undefined) fs.closeSync(descriptor);
    },
  };
}

/** Unlike `realpath`, this also follows a link to a file that is yet to be made. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, {throwIfNoEntry: false})?.isSymbolicLink()) return path;
  const target = fs.readlinkSync(path);
  return followLinks(isAbsolute(target) ? target : dirname(path) + sep + target);
}

function inheritAccess(descriptor: number, {mode, uid, gid}: fs.BigIntStats): void {
  const changes = [
    () => fs.fchmodSync(descriptor, Number(mode) & PERMISSION_BITS),
    () => fs.fchownSync(descriptor, -1, Number(gid)),
    () => fs.fchownSync(descriptor, Number(uid), -1),
  ];
  for (const change of changes) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some disks have no owners or modes at all.
    }
  }
}

function replacement(path: string, old: fs.BigIntStats | undefined, {canBeRemade}: Options = {}): Destination {
  // A rename would not ask whether the old file is read-only. On Windows, this also finds that a spreadsheet has it open.
  if (old) fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY));
  const target = followLinks(path);
  const temporary = join(fs.realpathSync.native(dirname(target)), `.stackstep-${randomUUID()}.part`);
  const descriptor = fs.openSync(temporary, 'wx', old && Number(old.mode) & PERMISSION_BITS);
  const remove = (): void => fs.rmSync(temporary, {force: true});
  const cancelRemovalAtExit = onExit(remove);
  let isOpen = true;
  function closeDescriptor(): void {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(descriptor);
  }
  return {
    descriptor,
    keep() {
      if (old) {
        inheritAccess(descriptor, old);
        // The old contents are given up only once the new ones would outlast a power cut.
        if (!canBeRemade) fs.fsyncSync(descriptor);
      }
      // A network disk may not say that it is full until the file is closed.
      closeDescriptor();
      fs.renameSync(temporary, target);
    },
    close() {
      try {
        closeDescriptor();
      } finally {
        remove();
        cancelRemovalAtExit();
      }
    },
  };
}

function destinationOf(path: string, options?: Options): Destination {
  const old = statsOf(path);
  return old && isStream(old) ? stream(path, old) : replacement(path, old, options);
}

/** For a file that is too long to hold in memory, or that is written over some time. */
export function draft(path: string, options?: Options): Draft & {write(contents: Contents): void} {
  const destination = attempt(path, () => destinationOf(path, options));
  let pending: Uint8Array[] = [];
  let pendingLength = 0;
  function flush(): void {
    attempt(path, () => writeFully(destination.descriptor, Buffer.concat(pending)));
    pending = [];
    pendingLength = 0;
  }
  return {
    write(contents: Contents) {
      pending.push(Buffer.from(contents));
      pendingLength += contents.length;
      if (pendingLength > BLOCK_LENGTH) flush();
    },
    keep() {
      flush();
      attempt(path, destination.keep);
    },
    close: () => attempt(path, destination.close),
  };
}

/** Makes or replaces a file, through any link. Throws a `UsageError` that names the cause. */
export function writeFile(path: string, contents: Contents, options?: Options): void {
  const file = draft(path, options);
  try {
    file.write(contents);
    file.keep();
  } finally {
    file.close();
  }
}

/** Throws what `writeFile` would, as far as that can be learnt while changing nothing. */
export function rehearseWrite(path: string, contents: Contents): void {
  attempt(path, () => {
    const old = statsOf(path);
    if (old && isStream(old)) return;
    const destination = replacement(path, old);
    try {
      writeFully(destination.descriptor, contents);
    } finally {
      destination.close();
    }
  });
}

/** Whether anything has this name, even a link that leads nowhere. */
export function isTaken(path: string): boolean {
  return attempt(path, () => fs.lstatSync(path, {throwIfNoEntry: false}) !== undefined);
}
