// The published types, as a user's strict project sees them from the packed tarball.
import {execSync, spawnSync} from 'node:child_process';
import {cpSync, mkdirSync, readFileSync, readdirSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {expect, test} from 'vitest';
import {folderWith} from '../support/files.js';

// Each @ts-expect-error fails if its type has decayed to `any`.
const USE = `
import {Debugger, ProgramError, run, type Report} from 'stackstep';
import {Memory, compile, type Value} from 'stackstep/calc';
import {Interpreter, Stack, parseCode} from 'stackstep/push';
import {ProgramError as VmError, Vm, assemble, defaultInstructions, type Instruction} from 'stackstep/vm';

export const report: Report = run('1', {machine: 'calc', maxSteps: 9});
export const step: number = new Debugger('halt', {machine: 'vm'}).goto('end').step;
export const sameClass: typeof ProgramError = VmError;
// @ts-expect-error
run('1', {machine: 'calc', maxSteps: 'many'});

const negate: Instruction = {text: 'neg', args: 0, action: (vm) => vm.push(-vm.pop())};
const vm = new Vm({instructions: [...defaultInstructions, negate]});
vm.run(assemble('halt'));
// @ts-expect-error
export const word: string = vm.pop();

const value: Value = 10;
new Memory().push(value);
// @ts-expect-error
export const text: number = compile('x = 1').instructions[0].text;

new Interpreter().registerStack('print', new Stack({hello: (push) => push.write('hello')}));
// @ts-expect-error
export const points: string = parseCode('( a )').points;
`;

const TSCONFIG = {
  compilerOptions: {strict: true, skipLibCheck: false, module: 'nodenext', lib: ['es2022'], types: [], noEmit: true},
  files: ['use.mts'],
};

/** Packs a copy with no scripts, because `prepare` would build dist/ again while other tests are running it. */
function packInto(project) {
  execSync('node scripts/declarations.js');
  const manifest = {...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {}};
  const copy = folderWith({'package.json': JSON.stringify(manifest)});
  cpSync('dist', join(copy, 'dist'), {recursive: true});
  const tarball = execSync('npm pack --offline --silent', {cwd: copy, encoding: 'utf8'}).trim();
  execSync(`tar -xzf ${tarball}`, {cwd: copy});
  mkdirSync(join(project, 'node_modules'));
  cpSync(join(copy, 'package'), join(project, 'node_modules/stackstep'), {recursive: true});
}

test('all four imports compile with no other package, and every declaration shipped is reached', () => {
  const cwd = folderWith({'use.mts': USE, 'tsconfig.json': JSON.stringify(TSCONFIG)});
  packInto(cwd);
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const {status, stdout} = spawnSync(process.execPath, [tsc, '--listFiles'], {cwd, encoding: 'utf8'});
  expect(stdout.match(/.*error TS.*/g) ?? []).toEqual([]);
  expect(status).toBe(0);

  const shipped = readdirSync(join(cwd, 'node_modules/stackstep/dist/types'), {recursive: true})
    .filter((path) => path.endsWith('.d.ts'))
    .map((path) => path.replaceAll('\\', '/'));
  expect(stdout.match(/(?<=stackstep\/dist\/types\/).*\.d\.ts/g).sort()).toEqual(shipped.sort());
});
