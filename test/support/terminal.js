import {fork} from 'node:child_process';
import {fileURLToPath} from 'node:url';

const here = (path) => new URL(path, import.meta.url);

/** Starts the built command as if on a terminal of the given size. */
export function startOnTerminal(args, {size = '80x24', env = {}, cwd, node = []} = {}) {
  return fork(fileURLToPath(here('../../dist/command/cli.js')), args, {
    cwd,
    execArgv: [...node, '--import', here('pretend-terminal.js').href],
    env: {...process.env, TERMINAL_SIZE: size, TERM: 'xterm', LC_ALL: 'C.UTF-8', VISUAL: '', ...env},
    silent: true,
  });
}
