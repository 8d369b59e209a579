// Bundles the library and the command into dist/. Type declarations come from tsc.
import {readFileSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {build} from 'esbuild';
import {noticesFor} from './notices.js';

// minifySyntax also writes constants into the run loops, where they would otherwise be looked up on every step.
const shared = {bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20', minifySyntax: true};

/** A call across chunks is checked each time, which slows the run loops. So every import loads every machine. */
const oneChunk = {
  name: 'one-chunk',
  setup: (builder) =>
    builder.onLoad({filter: /machines.\w+.index\.ts$/}, ({path}) => ({
      contents: `import '../index.js';\n${readFileSync(path, 'utf8')}`,
      loader: 'ts',
    })),
};

/** Changes one piece of one file as it is bundled. */
const patch = (filter, piece, replacement) => ({
  name: `patch ${filter}`,
  setup: (builder) =>
    builder.onLoad({filter}, ({path}) => {
      const text = readFileSync(path, 'utf8');
      if (!piece.test(text)) throw new Error(`${path} has changed: see whether it still needs its patch.`);
      return {contents: text.replace(piece, replacement), loader: 'default'};
    }),
});

for (const folder of ['dist/library', 'dist/command', 'dist/browser']) rmSync(folder, {recursive: true, force: true});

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
  plugins: [oneChunk],
});

// V8 assumes that a module's top-level functions may be reassigned, and checks them at every call. Inside a function it
// can see that they are not, which makes the vm a tenth faster. So the chunk's body is put inside one.
for (const path of readdirSync('dist/library').flatMap((name) =>
  name.startsWith('chunk') ? `dist/library/${name}` : [],
)) {
  const IMPORT = /^import [^;]*;\n/gm;
  const [, text, exported] = /^([^]*)^export (\{[^}]*\});\s*$/m.exec(readFileSync(path, 'utf8'));
  const names = exported.replace(/ as \w+/g, '');
  const body = text.replace(IMPORT, '');
  writeFileSync(
    path,
    `${text.match(IMPORT).join('')}const ${names} = (() => {\n${body}return ${names};\n})();\nexport ${exported};\n`,
  );
}

// These go inside the pages that `trace` writes.
await build({
  entryPoints: ['replay.ts', 'replay.css', 'worksheet.css'].map((name) => `source/browser/${name}`),
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  target: 'es2022',
});

// It is large and seldom needed, so it is a file of its own beside the command.
const iconv = await build({
  metafile: true,
  entryPoints: ['iconv-lite'],
  outfile: 'dist/command/iconv-lite.cjs',
  bundle: true,
  minify: true,
  platform: 'node',
});

// The command has its libraries bundled in, which halves the time to the first frame.
const {metafile} = await build({
  metafile: true,
  ...shared,
  entryPoints: ['source/cli.ts', 'source/marking-process.ts'],
  outdir: 'dist/command',
  minify: true,
  legalComments: 'linked',
  plugins: [
    patch(/host.decoder\.ts$/, /\)\('iconv-lite'\)/, ")('./iconv-lite.cjs')"),
    // Ink's tokenizer spreads an object for every character, which on Node 20 is a quarter of a frame's time.
    patch(
      /ansi-tokenize.build.styledChars\.js$/,
      /\.\.\.token,\s*styles: \[\.\.\.codes\]/,
      'type: "char", value: token.value, fullWidth: token.fullWidth, styles: codes',
    ),
  ],
  // Development React is twice as slow and keeps memory for every frame.
  define: {'process.env.NODE_ENV': '"production"'},
  // Ink imports it only when DEV is set.
  external: ['react-devtools-core'],
  // Some bundled libraries are CommonJS, and expect these two.
  banner: {
    js:
      "import {createRequire as requireFrom} from 'node:module';" +
      'const require = requireFrom(import.meta.url), __filename = import.meta.filename;',
  },
});

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys({...metafile.inputs, ...iconv.metafile.inputs})));
