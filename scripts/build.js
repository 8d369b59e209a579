// Bundles the library and the command into dist/. Type declarations come from tsc.
import {existsSync, rmSync} from 'node:fs';
import {build} from 'esbuild';

// minifySyntax also writes constants into the run loops, where they would otherwise be looked up on every step.
const shared = {bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20', minifySyntax: true};

rmSync('dist', {recursive: true, force: true});

await build({
  ...shared,
  entryPoints: Object.fromEntries(
    Object.entries({
      index: 'source/index.ts',
      vm: 'source/machines/vm/index.ts',
      calc: 'source/machines/calc/index.ts',
      push: 'source/machines/push/index.ts',
    }).filter(([, f]) => existsSync(f)),
  ),
  outdir: 'dist/library',
  packages: 'external',
});
