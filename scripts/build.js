// Bundles the library, the command and the pages' scripts into dist/. Types come from declarations.js.
import {rmSync, writeFileSync} from 'node:fs';
import {build} from 'esbuild';
import {ENTRIES} from './entries.js';
import {noticesFor} from './notices.js';

const forNode = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The C library is compiled with each program that uses it.
  loader: {'.c': 'text', '.h': 'text'},
  // The first is for `imports` in package.json. The second is esbuild's own, which naming any would drop.
  conditions: ['on-demand', 'module'],
};
/** source/machines/c/on-demand.ts loads it by this name. */
const C_LOADER = {'c-loader': 'source/machines/c/loader.ts'};

for (const folder of ['dist/library', 'dist/command', 'dist/browser']) rmSync(folder, {recursive: true, force: true});

await build({
  ...forNode,
  entryPoints: {...ENTRIES, ...C_LOADER},
  outdir: 'dist/library',
  packages: 'external',
  // This writes constants into the run loops, which would otherwise look them up on every step.
  minifySyntax: true,
});

// These go inside the pages that `trace` writes.
await build({
  entryPoints: ['replay.ts', 'replay.css', 'worksheet.css', 'quiz.css'].map((name) => `source/browser/${name}`),
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  target: 'es2022',
});

// The command has its libraries bundled in. That halves the time to the first frame, and a global install from a git
// URL leaves no libraries beside it.
const {metafile} = await build({
  ...forNode,
  entryPoints: {cli: 'source/cli.ts', 'marking-process': 'source/marking-process.ts', ...C_LOADER},
  outdir: 'dist/command',
  minify: true,
  legalComments: 'linked',
  metafile: true,
  define: {
    // Development React is twice as slow and keeps memory for every frame.
    'process.env.NODE_ENV': '"production"',
    // The command uses no network. Where there is a `fetch`, Yoga loads Node's HTTP client to read its own inline code.
    fetch: 'undefined',
  },
  inject: ['scripts/segmenter.js'],
  // Ink imports it only when DEV is set.
  external: ['react-devtools-core'],
  // Some bundled libraries are CommonJS, and expect these two.
  banner: {
    js:
      "import {createRequire as requireFrom} from 'node:module';" +
      'const require = requireFrom(import.meta.url), __filename = import.meta.filename;',
  },
});

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));
