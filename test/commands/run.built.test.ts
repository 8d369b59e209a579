import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, readdirSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {CLI, stackstep} from '../support/command.js';
import {folderWith, utf16} from '../support/files.js';

const evaluate = (machine, text, ...flags) => ['run', '--machine', machine, '--eval', text, ...flags];

describe('run', () => {
  test.each([
    [['run', 'factorial.vm'], 0, '120\n'],
    [evaluate('calc', 'write(1)\nexit(42)'), 42, '1'],
    [evaluate('vm', 'read\nprint 1\nhalt', '--input', '-5'), 0, '-5\n'],
    [evaluate('vm', 'halt\npush 2\nprint 1\nhalt', '--start', '1'), 0, '2\n'],
    [evaluate('vm', 'l: jmp l', '--max-steps', '10'), 3, ''],
    [evaluate('vm', '.memory 9\npush 1\npush 2\nhalt', '--memory', '1'), 1, ''],
    [evaluate('push', 'INTEGER.+ TRUE', '--setup', '2 3'), 0, 'BOOLEAN: TRUE\nCODE: ( INTEGER.+ TRUE )\nINTEGER: 5\n'],
  ])('%j', (args, status, stdout) => {
    expect(stackstep(args, {cwd: folderWith()})).toMatchObject({status, stdout});
  });

  test('--json prints only the report', () => {
    const {stdout, stderr, status} = stackstep(evaluate('calc', 'write("a")\n1 / 0', '--json'));
    expect([status, stderr]).toEqual([1, '']);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'error',
      output: 'a',
      error: {kind: 'division-by-zero', line: 2},
    });
  });

  test('an error has its place, line, caret, hint and call stack, with control characters shown', () => {
    const cwd = folderWith({'a.vm': 'push 0\ncall f 1\nf: loadarg 1 ; \u001B[2J\n'});
    expect(stackstep(['run', 'a.vm'], {cwd}).stderr.split('\n')).toEqual([
      'a.vm:3:4: There is no argument 1: this call was given 1.',
      '  f: loadarg 1 ; ␛[2J',
      '     ^^^^^^^^^',
      expect.stringMatching(/^ {2}hint: Arguments count from 0/),
      '  in f(0), called from line 2',
      '',
    ]);
  });

  test('a name that was cut short is offered whole', () => {
    expect(stackstep(evaluate('push', 'FLOAT.FROMINT')).stderr).toContain('Did you mean FLOAT.FROMINTEGER?');
  });

  test('the program or its input can come down a pipe, however it was saved', () => {
    expect(stackstep(['run', '-', '--machine', 'calc'], {input: utf16('write("é")\n')}).stdout).toBe('é');
    expect(stackstep(['run', 'input.vm'], {input: utf16('40\n2\n0\n')}).stdout).toBe('42\n');
  });

  test('a Windows-1252 file with an upper-case extension runs', () => {
    const cwd = folderWith({'É.CALC': Buffer.from('write("\x80\xE9")', 'latin1')});
    expect(stackstep(['run', 'É.CALC'], {cwd}).stdout).toBe('€é');
  });

  test('a flag wins over a configuration file, and that over a directive', () => {
    const cwd = folderWith({'a.push': '# @config RANDOM-SEED 1\nFLOAT.RAND', 'a.cfg': 'RANDOM-SEED 2'});
    const drawn = (...flags) => stackstep(['run', 'a.push', ...flags], {cwd}).stdout;
    const [one, two, three] = ['1', '2', '3'].map((seed) => drawn('--seed', seed));
    expect(new Set([one, two, three]).size).toBe(3);
    expect([drawn(), drawn('--config', 'a.cfg'), drawn('--config', 'a.cfg', '--seed', '3')]).toEqual([one, two, three]);
  });

  test('a closed pipe ends endless output quietly', async () => {
    const child = spawn(process.execPath, [CLI, ...evaluate('calc', 'while true write("y\n")')]);
    let complaints = '';
    child.stderr.on('data', (text) => (complaints += text));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], complaints]).toEqual([0, '']);
  });

  test('neither run nor the library loads Ink or React', () => {
    const withImports = (path) => {
      const text = readFileSync(path, 'utf8');
      const imported = [...text.matchAll(/(?:from|import) ?"(\.\/[^"]+)"/g)];
      return text + imported.map(([, name]) => withImports(join(dirname(path), name))).join('');
    };
    const loadsScreen = (path) => /from "(ink|react)|react\.transitional\.element/.test(withImports(path));
    const inFolder = (folder) => readdirSync(folder).map((name) => join(folder, name));
    expect([CLI, ...inFolder('dist/library')].filter(loadsScreen)).toEqual([]);
    expect(inFolder('dist/command').filter(loadsScreen)).not.toEqual([]);
  });
});

describe('plugins', () => {
  test('add a Push stack', () => {
    const {stdout} = stackstep(evaluate('push', '7 PRINT.FROMINTEGER PRINT.LINE', '--plugin', 'print.js'));
    expect(stdout).toMatch(/^7\n/);
  });

  test('add a vm instruction', () => {
    const plugin = "export default {instructions: [{text: 'twice', args: 1, action: (vm, [n]) => vm.push(2n * n)}]};";
    const cwd = folderWith({'p.mjs': plugin});
    expect(stackstep(evaluate('vm', 'twice 21\nprint 1\nhalt', '--plugin', 'p.mjs'), {cwd}).stdout).toBe('42\n');
  });
});

test.each([
  [['run', 'factorial.vm', '--jsno'], 'Unknown flag --jsno. Did you mean --json?'],
  [['run', 'factorial.vm', '--seed', '1'], 'The vm machine has no use for --seed.'],
  [['run', 'factorial.vm', '--at', '1'], '--at is for the stepper'],
  [['run', 'factorial.vm', '--max-steps', 'ten'], 'must be a whole number'],
  [['run', 'factorail.vm'], 'Did you mean factorial.vm?'],
  [['run', '--eval', '1'], 'Say which machine'],
  [['run', 'notes.txt'], 'Cannot tell which machine'],
  [['run', 'folder.vm'], 'folder.vm is a folder'],
  [['run', 'binary.vm'], 'binary.vm is a binary file'],
  [['run', 'factorial.vm', '--plugin', 'broken.mjs'], 'Cannot load the plugin broken.mjs: no good'],
  [['trace', 'factorial.vm', '--blank'], 'needs --format markdown'],
  [['factorial.vm'], 'needs a terminal; without one, use "stackstep run FILE"'],
])('%j is refused in one line', (args, message) => {
  const cwd = folderWith({
    'notes.txt': '',
    'folder.vm/a': '',
    'binary.vm': '\0\0\0\u0001',
    'broken.mjs': 'throw new Error("no good")',
  });
  const {status, stderr} = stackstep(args, {cwd});
  expect([status, stderr.split('\n')]).toEqual([2, [expect.stringContaining(message), '']]);
});
