import {spawnSync} from 'node:child_process';
import {resolve} from 'node:path';

export const CLI = resolve('dist/command/cli.js');

export function stackstep(args, {node = [], ...options} = {}) {
  const {status, stdout, stderr} = spawnSync(process.execPath, [...node, CLI, ...args], {
    encoding: 'utf8',
    input: '',
    maxBuffer: 1 << 27,
    ...options,
  });
  return {status, stdout, stderr};
}
