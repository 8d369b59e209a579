// Writes the type declarations of the package's imports into dist/types, and only those that they refer to.
import {rmSync} from 'node:fs';
import {relative, resolve} from 'node:path';
import ts from 'typescript';
import {ENTRIES} from './entries.js';

const OUT = resolve('dist/types');

const {config} = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const {options} = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
const sources = Object.values(ENTRIES);

// tsc checks the source, so this need not. It declares every file that the entries import, even for their own use.
const declarations = new Map();
const {diagnostics} = ts
  .createProgram(sources, {...options, noCheck: true, noEmit: false, emitDeclarationOnly: true, outDir: OUT})
  .emit(undefined, (path, text) => declarations.set(resolve(path), text));
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

rmSync(OUT, {recursive: true, force: true});
const reached = new Set(sources.map((path) => resolve(OUT, relative('source', path)).replace(/\.ts$/, '.d.ts')));
for (const path of reached) {
  const text = declarations.get(path);
  ts.sys.writeFile(path, text);
  for (const {fileName} of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith('.')) reached.add(resolve(path, '..', fileName).replace(/\.js$/, '.d.ts'));
  }
}
