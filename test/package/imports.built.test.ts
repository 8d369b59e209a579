import {readFileSync} from 'node:fs';
import {build} from 'esbuild';
import {expect, test} from 'vitest';

/** The text of the files that a built file imports, directly or not. */
async function codeLoadedBy(entry) {
  const {metafile} = await build({
    entryPoints: [`dist/${entry}.js`],
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  return Object.keys(metafile.inputs)
    .map((path) => readFileSync(path, 'utf8'))
    .join('');
}

/** esbuild heads each piece of code with its source's path. */
async function machinesLoadedBy(entry) {
  const code = await codeLoadedBy(`library/${entry}`);
  return new Set(code.match(/(?<=^\/\/ source\/machines\/)(vm|calc|push)(?=\/)/gm));
}

test.each(['vm', 'calc', 'push'])('stackstep/%s loads no other machine', async (machine) => {
  expect(await machinesLoadedBy(machine)).toEqual(new Set([machine]));
});

test('the C compiler and its library are left out of what the library and the command import', async () => {
  const hasLibrary = (code) => code.includes('__memset_as');
  for (const entry of ['library/index', 'command/cli', 'command/marking-process'])
    expect(hasLibrary(await codeLoadedBy(entry))).toBe(false);
  for (const entry of ['library/c-loader', 'command/c-loader'])
    expect(hasLibrary(await codeLoadedBy(entry))).toBe(true);
});

test('stackstep loads all three', async () => {
  expect(await machinesLoadedBy('index')).toEqual(new Set(['vm', 'calc', 'push']));
});
