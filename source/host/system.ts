import {existsSync, readFileSync, writeSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {fileURLToPath} from 'node:url';

/** Machines run synchronously, so a pipe that is not ready is waited for in place. */
export function retryWhileBusy(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** One write may take only some of the bytes, as on a disk that is filling up. The next then throws the cause. */
export function writeFully(descriptor: number, contents: string | Uint8Array): void {
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  for (let done = 0; done < bytes.length;) done += retryWhileBusy(() => writeSync(descriptor, bytes, done));
}

/** A path inside the installed package, whether this code runs from source or from a bundle. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

import {Markup} from '../core/text/markup.js';

/** A script or style sheet from `source/browser`, as built. */
export const browserFile = (name: string): Markup =>
  new Markup(readFileSync(packagePath('dist', 'browser', name), 'utf8').trim());
