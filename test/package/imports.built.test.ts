import {readFileSync} from 'node:fs';
import {build} from 'esbuild';
import {expect, test} from 'vitest';

/** The machines that have code in the files that an import loads. esbuild heads each piece with its source's path. */
async function machinesLoadedBy(entry) {
  const {metafile} = await build({
    entryPoints: [`dist/library/${entry}.js`],
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const code = Object.keys(metafile.inputs).map((path) => readFileSync(path, 'utf8'));
  return new Set(code.join('').match(/(?<=^\/\/ source\/machines\/)(vm|calc|push)(?=\/)/gm));
}

test.each(['vm', 'calc', 'push'])('stackstep/%s loads no other machine', async (machine) => {
  expect(await machinesLoadedBy(machine)).toEqual(new Set([machine]));
});

test('stackstep loads all three', async () => {
  expect(await machinesLoadedBy('index')).toEqual(new Set(['vm', 'calc', 'push']));
});
