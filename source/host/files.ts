import {existsSync, readdirSync, statSync} from 'node:fs';
import {homedir} from 'node:os';
import {basename, sep} from 'node:path';
import type {Catalog} from '../core/catalog.js';
import type {Files} from '../core/files.js';
import {bundledPrograms, readProgram} from './programs.js';
import {draft} from './write-file.js';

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
