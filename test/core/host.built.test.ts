// A run depends on nothing else in its process, and leaves nothing behind there.
import {execFileSync, spawnSync} from 'node:child_process';
import {closeSync, existsSync, openSync} from 'node:fs';
import {expect, test} from 'vitest';
import {CLI, stackstep} from '../support/command.js';

const script = (text, ...flags) =>
  execFileSync(process.execPath, [...flags, '--input-type=module'], {input: text, encoding: 'utf8'});

test("calc's memory limit ignores what the caller holds", () => {
  const text = `import {run} from 'stackstep';
    const held = Array.from({length: 22}, () => new Array(2 ** 20).fill(0.5));
    console.log(run('x = 0\\nwhile x < 100000 x = x + 1', {machine: 'calc'}).status, held.length);`;
  expect(script(text, '--max-old-space-size=256')).toBe('halted 22\n');
});

test('the library sets no V8 flag', () => {
  const text = `import v8 from 'node:v8';
    const before = v8.cachedDataVersionTag();
    (await import('stackstep')).run('a = [1]\\nfor i <- fromto(0, 22) a = a + a', {machine: 'calc'});
    console.log(v8.cachedDataVersionTag() === before);`;
  expect(script(text)).toBe('true\n');
});

test.each([
  ['Windows-1252', Buffer.from('Jos\xe9', 'latin1')],
  ['UTF-8', Buffer.from('José')],
  ['UTF-16', Buffer.from('\uFEFFJosé', 'utf16le')],
])('the last character of %s input is kept', (_, input) => {
  expect(stackstep(['run', '--machine', 'calc', '--eval', 'write(read())'], {input}).stdout).toBe('José');
});

test.runIf(existsSync('/dev/full')).each([
  [['run', 'nosuch.vm'], 2],
  [['run', 'overflow.vm'], 1],
  [['run', 'factorial.vm', '--max-steps', '3'], 3],
])('%j keeps its exit status when standard error is full', (args, status) => {
  const full = openSync('/dev/full', 'w');
  expect(spawnSync(process.execPath, [CLI, ...args], {stdio: ['ignore', 'ignore', full]}).status).toBe(status);
  closeSync(full);
});
