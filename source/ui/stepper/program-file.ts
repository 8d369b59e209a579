import {constants, copyFileSync} from 'node:fs';
import {basename} from 'node:path';
import {fileError, readTextFile} from '../../core/io/read-text.js';
import {isBundled} from '../../core/program.js';
import {UsageError} from '../../core/text/errors.js';
import {Source} from '../../core/text/source.js';
import type {Session} from '../../debugger/session.js';
import {watchFile} from '../file-watcher.js';

/** Keeps a session in step with its file on disk. */
export class ProgramFile {
  readonly #session: Session;
  readonly #onSave: () => void;
  #stopWatching: (() => void) | undefined;

  constructor(session: Session, onSave: () => void) {
    this.#session = session;
    this.#onSave = onSave;
    this.watch();
  }

  /** Call when the session has opened another program. */
  watch(): void {
    const {path} = this.#session.program;
    this.close();
    this.#stopWatching = path === undefined || isBundled(path) ? undefined : watchFile(path, this.#onSave);
  }

  close(): void {
    this.#stopWatching?.();
  }

  /** The file's source, if that is no longer the one that is loaded. */
  changedSource(): Source | undefined {
    const {path, source} = this.#session.program;
    const text = path === undefined ? source?.text : readTextFile(path);
    return text === source?.text ? undefined : new Source(text!, source!.name);
  }

  /** The file to edit. A bundled program is first copied into the current folder, so that the original stays. */
  editablePath(): string {
    const {program} = this.#session;
    if (program.path === undefined) throw new UsageError('This program is not in a file, so there is nothing to edit.');
    if (!isBundled(program.path)) return program.path;
    const path = basename(program.path);
    try {
      copyFileSync(program.path, path, constants.COPYFILE_EXCL);
    } catch (error) {
      throw fileError('make a copy to edit,', path, error);
    }
    this.#session.program = {...program, path};
    this.watch();
    return path;
  }
}
