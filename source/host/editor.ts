import {spawnSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import {basename, delimiter, join} from 'node:path';
import {UsageError} from '../core/text/errors.js';
import {clip} from '../core/text/words.js';

/** Editors that are known to take +LINE. */
const TAKES_LINE = /(^|\/)(vi|vim|nvim|nano|pico|emacs|micro|joe|kak)(\s|$)/;
const NOT_FOUND = 127;

let fallback: string | undefined;

/** nano shows its keys, and a beginner cannot even leave vi. */
function fallbackEditor(): string {
  if (process.platform === 'win32') return 'notepad';
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (fallback ??= folders.some((folder) => existsSync(join(folder, 'nano'))) ? 'nano' : 'vi');
}

const editorCommand = (): string => process.env.VISUAL || process.env.EDITOR || fallbackEditor();

/** The editor's own name, without its folder and arguments. */
export function editorName(): string {
  const [, quoted, bare] = /^\s*(?:"([^"]*)"|(\S*))/.exec(editorCommand())!;
  return clip(basename(quoted ?? bare!), 16);
}

/** Runs the editor and waits. A shell reads its command, which may hold arguments; the path is passed apart. */
export function runEditor(path: string, line: number, input: number): void {
  const command = editorCommand();
  const stdio = [input, 1, 2];
  const place = TAKES_LINE.test(command) ? ` +${line}` : '';
  const {status, error} =
    process.platform === 'win32'
      ? spawnSync(`${command} "${path}"`, {stdio, shell: true})
      : spawnSync('sh', ['-c', `${command}${place} "$1"`, 'sh', path], {stdio});
  if (error || status === NOT_FOUND) {
    throw new UsageError(`Cannot start ${command}: set EDITOR, or edit ${path} in another window and save it.`);
  }
  if (status !== 0) throw new UsageError(`The editor ended with status ${status ?? 'unknown'}.`);
}
