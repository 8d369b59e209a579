// npm run bench [SECTION...]. Every row is measured in a process of its own, so that its peak memory is its own.
import {execFileSync} from 'node:child_process';
import {cpus} from 'node:os';
import {join} from 'node:path';
import {row} from './measure.js';

const SECTIONS = [
  'running',
  'history',
  'questions',
  'screen',
  'scaling',
  'scaling-push',
  'scaling-calc',
  'scaling-vm',
  'c',
  'cases',
  'grading',
  'pages',
];
const [first, section, item] = process.argv.slice(2);

if (first === '--row') {
  await (await import(`./${section}.js`)).measure(item);
  process.exit(0);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of first ? process.argv.slice(2) : SECTIONS) {
  if (!SECTIONS.includes(name)) throw new Error(`There is no section ${name}: give any of ${SECTIONS.join(', ')}.`);
  const {columns, items} = await import(`./${name}.js`);
  console.log(`\n## ${name}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  for (const each of items) {
    const script = join(import.meta.dirname, 'index.js');
    execFileSync(process.execPath, ['--expose-gc', script, '--row', name, each], {stdio: 'inherit'});
  }
}
