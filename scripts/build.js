// Bundles the library and the command into dist/. Type declarations come from tsc.
import {rmSync} from 'node:fs';
import {build} from 'esbuild';

// minifySyntax also writes constants into the run loops, where they would otherwise be looked up on every step.
const shared = {bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20', minifySyntax: true};

for (const folder of ['dist/library', 'dist/command']) rmSync(folder, {recursive: true, force: true});

await build({
  ...shared,
  entryPoints: {
    index: 'source/index.ts',
    vm: 'source/machines/vm/index.ts',
    calc: 'source/machines/calc/index.ts',
    push: 'source/machines/push/index.ts',
  },
  outdir: 'dist/library',
  packages: 'external',
  // This puts every machine in one chunk. A call across chunks is checked each time, which slows the run loops.
  inject: ['source/machines/index.ts'],
});

// The command has its libraries bundled in, which halves the time to the first frame.
await build({
  ...shared,
  entryPoints: ['source/cli.ts', 'source/marking-process.ts'],
  outdir: 'dist/command',
  minify: true,
  legalComments: 'linked',
  // Development React is twice as slow and keeps memory for every frame.
  define: {'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"'},
  // Ink imports it only when DEV is set.
  external: ['react-devtools-core'],
  // Some bundled libraries are CommonJS, and expect these two.
  banner: {
    js:
      "import {createRequire as requireFrom} from 'node:module';" +
      'const require = requireFrom(import.meta.url), __filename = import.meta.filename;',
  },
});
