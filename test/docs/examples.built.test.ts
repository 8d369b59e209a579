// Runs the docs' `console` blocks, and their `js` blocks, where a comment after console.log is what it prints.
import {execFileSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';
import {PAGES} from './pages.js';

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const blocks = [...text.matchAll(/(?:<!-- file: (\S+) -->\n\n)?```(\w+)\n([^]*?)```/g)];
  const files = Object.fromEntries(blocks.flatMap(([, name, , contents]) => (name ? [[name, contents]] : [])));
  const examples = (language) =>
    blocks.flatMap(([, name, kind, contents]) => (!name && kind === language ? [contents] : []));

  for (const example of examples('console').flatMap((block) => block.split(/^\$ stackstep /m).slice(1))) {
    const [call, ...shown] = example.split('\n');
    test(`stackstep ${call}`, () => {
      const args = call.match(/'.*?'|\S+/g).map((word) => word.replaceAll("'", ''));
      const {stdout, stderr} = stackstep(args, {cwd: folderWith(files)});
      expect(stdout + stderr).toBe(shown.join('\n'));
    });
  }

  for (const script of examples('js')) {
    test(script.split('\n')[0], () => {
      const printed = execFileSync(process.execPath, ['--input-type=module'], {input: script, encoding: 'utf8'});
      expect(printed).toBe(Array.from(script.matchAll(/^console\.log.*; \/\/ (.*\n)/gm), ([, line]) => line).join(''));
    });
  }

  test('its links lead somewhere', () => {
    const targets = Array.from(text.matchAll(/\]\((?!https:)([^)#]+)/g), ([, target]) => join(dirname(page), target));
    expect(targets.filter((path) => !existsSync(path))).toEqual([]);
  });
});
