import {spawnSync} from 'node:child_process';
import {UsageError} from '../core/text/errors.js';

/** Editors that are known to take +LINE. */
const TAKES_LINE = /(^|\/)(vi|vim|nvim|nano|pico|emacs|micro|joe|kak)(\s|$)/;
const FALLBACK = '"$(command -v nano || command -v vi)"';
const NOT_FOUND = 127;

/** Runs `$VISUAL` or `$EDITOR` and waits. A shell reads the variable, which may hold arguments; the path is passed apart. */
export function runEditor(path: string, line: number, input: number): void {
  const chosen = process.env.VISUAL || process.env.EDITOR;
  const stdio = [input, 1, 2];
  const place = TAKES_LINE.test(chosen ?? 'vi') ? ` +${line}` : '';
  const {status, error} =
    process.platform === 'win32'
      ? spawnSync(`${chosen ?? 'notepad'} "${path}"`, {stdio, shell: true})
      : spawnSync('sh', ['-c', `${chosen || FALLBACK}${place} "$1"`, 'sh', path], {stdio});
  if (error || status === NOT_FOUND) {
    throw new UsageError(
      `Cannot start ${chosen || 'an editor'}: set EDITOR, or edit ${path} in another window and save it.`,
    );
  }
  if (status !== 0) throw new UsageError(`The editor ended with status ${status ?? 'unknown'}.`);
}
