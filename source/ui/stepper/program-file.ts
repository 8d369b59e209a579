import {basename} from 'node:path';
import type {Program} from '../../core/program.js';
import {UsageError} from '../../core/text/errors.js';
import type {Session} from '../../debugger/session.js';
import {isBundled, readSource} from '../../host/programs.js';
import {readFileBytes} from '../../host/read-text.js';
import {isTaken, writeFile} from '../../host/write-file.js';

/** The program with its file's text, if that is no longer what is loaded. */
export function savedProgram({program}: Session): Program | undefined {
  if (program.path === undefined) return undefined;
  const source = readSource(program.type, program.path, program.source!.name);
  return source.text === program.source!.text ? undefined : {...program, source};
}

/** The file to edit. A bundled program is first copied into the current folder, so that the original stays. */
export function editablePath(session: Session): string {
  const {program} = session;
  if (program.path === undefined) throw new UsageError('This program is not in a file, so there is nothing to edit.');
  if (!isBundled(program.path)) return program.path;
  const path = basename(program.path);
  if (isTaken(path)) throw new UsageError(`Cannot make a copy to edit, ${path}: a file of that name is in the way.`);
  writeFile(path, readFileBytes(program.path));
  session.program = {...program, path};
  return path;
}
