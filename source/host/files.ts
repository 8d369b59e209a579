import {closeSync, existsSync, openSync, readdirSync, renameSync, rmSync, statSync} from 'node:fs';
import {homedir} from 'node:os';
import {basename, sep} from 'node:path';
import type {Catalog} from '../core/catalog.js';
import type {Draft, Files} from '../core/files.js';
import {bundledPrograms, readProgram} from './programs.js';
import {fileError} from './read-text.js';
import {writeFully} from './system.js';

const BLOCK_LENGTH = 1 << 16;

function pathsLike(partial: string): string[] {
  const folder = partial.slice(0, Math.max(partial.lastIndexOf('/'), partial.lastIndexOf(sep)) + 1);
  try {
    return readdirSync(folder || '.', {withFileTypes: true}).map(
      (entry) => folder + entry.name + (entry.isDirectory() ? sep : ''),
    );
  } catch {
    return [];
  }
}

function draft(path: string): Draft {
  function attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError('write', path, error);
    }
  }
  const temporary = `${path}.${process.pid}.part`;
  const descriptor = attempt(() => openSync(temporary, 'wx'));
  let pending = '';
  function flush(): void {
    attempt(() => writeFully(descriptor, pending));
    pending = '';
  }
  return {
    write(text) {
      pending += text;
      if (pending.length > BLOCK_LENGTH) flush();
    },
    keep() {
      flush();
      attempt(() => renameSync(temporary, path));
    },
    close() {
      closeSync(descriptor);
      rmSync(temporary, {force: true});
    },
  };
}

function isSame(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => (existsSync(path) ? statSync(path, {bigint: true}) : undefined));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** The computer's own files, for the debugger. */
export function hostFiles(catalog: Catalog): Files {
  return {
    openProgram: (name) => readProgram(catalog, name),
    bundledNames: () => bundledPrograms(catalog).map((path) => basename(path)),
    pathsLike,
    expand: (typed) => typed.replace(/^(["'])(.*)\1$/, '$2').replace(/^~(?=\/)/, homedir()),
    exists: existsSync,
    isSame,
    draft,
  };
}
