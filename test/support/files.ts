import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join} from 'node:path';
import {onTestFinished} from 'vitest';

/** A folder that is removed after the test. Its name has a space and an accent, as people's folders do. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stackstep é '));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), {recursive: true});
    writeFileSync(join(folder, name), contents);
  }
  onTestFinished(() => rmSync(folder, {recursive: true, force: true}));
  return folder;
}

export const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
