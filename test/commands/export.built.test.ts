import {XMLValidator} from 'fast-xml-parser';
import {execFileSync} from 'node:child_process';
import {cpSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, onTestFinished, test, vi} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';
import {stepper} from '../support/screen.js';

const code = (machine, text) => ['--machine', machine, '--eval', text];
const SUBTRACT = code('vm', 'push 4\npush 1\nsub\nprint 1\nhalt');

describe('show', () => {
  const shown = (...args) => stackstep(['show', ...args]).stdout;

  // The stepper needs more rows for the same panes: one for its keys, and any that it keeps for longer sentences.
  test.each([
    ['adder.calc', 6, 80, 24, 25, ''],
    ['adder.calc', 6, 80, 24, 25, 'Bytecode'],
    ['evolved.push', 5, 120, 36, 38, ''],
    ['factorial.vm', 3, 60, 12, 13, ''],
  ])("%s at step %i is the stepper's screen, at %i by %i", async (file, step, columns, rows, stepperRows, tab) => {
    const picture = shown(file, '--at', String(step), '--size', `${columns}x${rows}`, ...(tab ? ['--tab', tab] : []));
    // Plain text has carets, as the stepper has without colour.
    vi.stubEnv('NO_COLOR', '1');
    onTestFinished(() => void vi.unstubAllEnvs());
    const screen = await stepper(file, {columns, rows: stepperRows}).press(tab ? '1' : '', `:goto ${step}\r`);
    expect(picture).toBe(`${screen.split('\n').slice(0, -1).join('\n').trimEnd()}\n`);
    expect(picture.split('\n')).toHaveLength(rows + 1);
  });

  test.each([
    ['vm', 'push 1000\npush 234\nadd\nhalt', '2', /1234|◂| of 4/],
    ['vm', 'push 1\nadd', 'end', /error|needs/i],
    ['push', '( 1 INTEGER.+ EXEC.POP 5 )', '2', /nothing|needs|∅|†/],
    ['calc', 'x = 6\nwrite(x * 7)', '2', /42|◂/],
  ])('--blank gives away nothing of the next step of %s %j', (machine, text, step, giveAway) => {
    const args = [...code(machine, text), '--at', step];
    expect(shown(...args)).toMatch(giveAway);
    expect(shown(...args, '--blank')).not.toMatch(giveAway);
    expect(shown(...args, '--blank')).toMatch(/Next +\?\n$/);
  });

  test('--blank marks the same code as the slide that answers it', () => {
    expect(shown(...code('calc', 'x = 6\nwrite(x * 7)'), '--at', '2', '--blank')).toMatch(/ \^{5} /);
  });

  test('reads standard input when the program asks', () => {
    expect(stackstep(['show', 'input.vm', '--at', 'end'], {input: '30 12 0'}).stdout).toMatch(/halted[^]*│ 42 /);
  });

  test('says where a shorter run ends, and shows its error', () => {
    const {status, stdout, stderr} = stackstep(['show', ...code('vm', 'push 1\nadd'), '--at', '9']);
    expect([status, stderr]).toEqual([0, '<eval>: note: The run ends at step 1.\n']);
    expect(stdout).toMatch(/Error +line 2/);
  });

  test('an SVG is well formed and in colour, whatever the program or the terminal says', () => {
    const args = ['show', ...code('calc', 'write("<&\u0007\uFFFF]]>")'), '--at', 'end', '--format', 'svg'];
    const {stdout} = stackstep(args, {env: {...process.env, NO_COLOR: '1', CI: 'true', INK_SCREEN_READER: 'true'}});
    expect(XMLValidator.validate(stdout)).toBe(true);
    expect(stdout).toMatch(/class="green"[^>]*>Last</);
    expect(stdout).toMatch(/&quot;&lt;&amp;[^]*␇[^]*\uFFFD<\/text><text[^>]*>]]&gt;/);
  });

  test.each([
    [['--size', '59x12'], 2, 'from 60x12 to 400x200'],
    [['--size', 'big'], 2, 'COLSxROWS'],
    [['--format', 'png'], 2, 'text or svg'],
    [['--tab', 'bytecode'], 2, 'For this program --tab must be Code, '],
    [['--tab', 'calls', '--tab', 'stack'], 2, 'only one can be in front'],
  ])('refuses %j', (flags, status, message) => {
    expect(stackstep(['show', 'factorial.vm', ...flags])).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test('a page says when it is cut short, and only then', () => {
  const page = (...flags) => stackstep(['trace', ...SUBTRACT, '--format', 'html', ...flags]);
  expect(page('--max-steps', '2')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('cut short: it has the first 2 steps'),
  });
  expect(page()).toMatchObject({status: 0, stdout: expect.not.stringContaining('cut short')});
});

describe('a worksheet', () => {
  const sheet = (args, options) => stackstep(['trace', ...args, '--format', 'markdown', '--blank'], options).stdout;
  const table = (text) => text.split('\n').filter((line) => /^\| [^-]/.test(line));

  test('has the listing and a first row worked, and gives nothing else away', () => {
    const text = sheet(SUBTRACT);
    expect(text).toMatch(/ 3 +4 +sub\n[^]*\*\*sub\*\*: Replaces a b/);
    expect(table(text)).toEqual([
      '| step | line | instruction | ip | sp | fp | stack | output |',
      '| 1 | 1 | push 4 | 2 | 1 | 0 | 4 | – |',
      '| 2 | 2 | push 1 |  |  |  |  |  |',
      '| 3 | 3 | sub |  |  |  |  |  |',
      '| 4 | 4 | print 1 |  |  |  |  |  |',
      '| 5 | 5 | halt |  |  |  |  |  |',
    ]);
  });

  test.each([
    [['input.vm', '--input', '8 0'], {}, '**Input**: 8 0'],
    [['input.vm'], {input: '9 0\n'}, '**Input**: 9 0'],
    [['evolved.push', '--setup', '41'], {}, '**--setup**: 41'],
    [['clojush-vowels.push'], {}, '**Input**: "stack machine"'],
    [['factorial.vm', '--max-steps', '4'], {}, 'The table stops after 4 steps'],
    [['overflow.vm'], {}, 'The step after the last row fails'],
    [code('calc', 'write("```")'), {}, '````text\n'],
  ])('of %j says what the student needs', (args, options, wanted) => {
    expect(sheet(args, options)).toContain(wanted);
  });

  test.each([
    ['evolved.push', 'exec | integer | output'],
    ['buggy.vm', 'ip | sp | fp | stack | memory | output'],
    ['adder.calc', 'ip | sp | fp | le | stack | globals | closure frames | output'],
  ])('of %s has only the columns that change', (file, columns) => {
    expect(table(sheet([file]))[0]).toBe(`| step | line | instruction | ${columns} |`);
  });

  test('has a key with the same columns', () => {
    const key = table(stackstep(['trace', 'adder.calc', '--format', 'markdown', '--key']).stdout);
    expect(key[0]).toBe(table(sheet(['adder.calc']))[0]);
    expect(key[7]).toBe('| 7 | 2 | ret | 5 | 1 | 0 | 0 | function | adder = function | #1 saved: n = 10 | – |');
  });

  test('of a for loop gives the code and locals of its generator, and has a column for the stack that waits', () => {
    const program = code('calc', 'f = (s) -> for x <- elems(s) write(x)\nf("a b")');
    const key = table(stackstep(['trace', ...program, '--format', 'markdown', '--key']).stdout);
    const after = (instruction) => key.find((row) => row.includes(`| ${instruction}`)).replaceAll('\\', '');
    expect(sheet(program)).toMatch(/built-in elems\n\n```text\n +; locals: x, i\n[^]*\*\*generators\*\*: .*copy/);
    expect(key[0]).toContain('| stack | globals | generators | output |');
    expect(after('iterator')).toContain('| "a b" nil 5 nil | f = function | g1 new at 9 |');
    expect(after('next')).toContain(
      '| 9 | 4 | 0 | 2 | "a b" nil 5 nil | f = function | main at 13, fp 0, le 2: "a b" nil 5 nil |',
    );
    expect(after('yield')).toContain('nil "a" | f = function | g1 at 61, fp 4, le 6: "a b" nil 5 nil "a b" 0 12 |');
  });

  test('cuts no code short', () => {
    const [list, text] = [`( ${'1234 '.repeat(20)})`, `"${'long '.repeat(20)}"`];
    expect(table(sheet(code('push', `( 1 ${list} )`)))[3]).toContain(list);
    expect(table(sheet(code('calc', `x = 1\ny = ${text}`)))[3]).toContain(text);
  });

  test('works a random step for the student', () => {
    expect(table(sheet(code('push', 'INTEGER.RAND 2')))[2]).toMatch(/INTEGER.RAND \| 2 \| -?\d+ \|/);
  });
});

test('a quiz on paper is its key without the answers', () => {
  const program = code('calc', `${'1 + 2 * 3\n'.repeat(6)}f = () -> {\nk = 600 + 54\n() -> k\n}\ng = f()\ng()`);
  const quiz = (...flags) => stackstep(['quiz', ...program, '--seed', '1', '--format', 'markdown', ...flags]).stdout;
  const [key, blank] = [quiz(), quiz('--blank')];
  const questions = (text) =>
    text
      .split('## ')
      .slice(1)
      .map((each) => each.replace(/Answer: .*/, ''));
  expect(questions(blank)).toEqual(questions(key));
  expect(key).toMatch(/closure variable k\?\*\*\n\nAnswer: \*\*654\*\*/);
  expect(blank).not.toContain('Answer: **');
  expect(questions(blank).find((each) => each.includes('closure variable k'))).not.toContain('654');
});

test('a quiz as a page has the same questions, and the answers only in its key', () => {
  const quiz = (...flags) => stackstep(['quiz', 'factorial.vm', '--seed', '7', '--format', ...flags]).stdout;
  const headings = (text) => text.match(/(?<=## |<h2>)Question \d, at step \d+/g);
  expect(headings(quiz('html'))).toEqual(headings(quiz('markdown')));
  expect(quiz('html').match(/Answer: <b>/g)).toHaveLength(8);
  expect(quiz('html', '--blank')).not.toMatch(/Answer: <b>|The step/);
});

test('help lists a machine, explains a name, and knows a habit', () => {
  expect(stackstep(['help', 'vm']).stdout).toMatch(/swap\n +Replaces a b with b a[^]*→ prints 7/);
  expect(stackstep(['help', 'calc', 'write']).stdout).toContain('write(');
  expect(Object.values(stackstep(['help', 'vm', 'gt'])).join()).toContain('swap / lt');
});

test('the notices of the bundled packages are shipped', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8')
    .split(/^-{80}$/m)
    .slice(1);
  expect(notices.map((each) => each.trim().split(' ')[0])).toEqual(
    expect.arrayContaining(['ink', 'react', 'yoga-layout', '@zip.js/zip.js']),
  );
  expect(notices.filter((each) => !/copyright/i.test(each))).toEqual([]);
});

test('the command needs no package beside it', () => {
  const cwd = folderWith({'a.calc': Buffer.from('write("José")', 'latin1')});
  for (const name of ['dist/command', 'package.json']) cpSync(name, join(cwd, name), {recursive: true});
  expect(execFileSync(process.execPath, ['dist/command/cli.js', 'run', 'a.calc'], {cwd, encoding: 'utf8'})).toBe(
    'José',
  );
});
