import {constants, copyFileSync} from 'node:fs';
import {basename} from 'node:path';
import {UsageError} from '../../core/text/errors.js';
import type {Session} from '../../debugger/session.js';
import {isBundled, readSource} from '../../host/programs.js';
import {fileError} from '../../host/read-text.js';

/** Reloads a session if its file no longer holds what is loaded. Returns whether it did. */
export function reloadIfChanged(session: Session, beforeReloading: () => void): boolean {
  const {program} = session;
  if (program.path === undefined) return false;
  const source = readSource(program.type, program.path, program.source!.name);
  if (source.text === program.source!.text) return false;
  beforeReloading();
  session.reload({...program, source});
  return true;
}

/** The file to edit. A bundled program is first copied into the current folder, so that the original stays. */
export function editablePath(session: Session): string {
  const {program} = session;
  if (program.path === undefined) throw new UsageError('This program is not in a file, so there is nothing to edit.');
  if (!isBundled(program.path)) return program.path;
  const path = basename(program.path);
  try {
    copyFileSync(program.path, path, constants.COPYFILE_EXCL);
  } catch (error) {
    throw fileError('make a copy to edit,', path, error);
  }
  session.program = {...program, path};
  return path;
}
