import fc from 'fast-check';
import {mkdirSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import stringWidth from 'string-width';
import {describe, expect, onTestFinished, test, vi} from 'vitest';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';
import {seeded} from '../support/programs.js';
import {KEY, programOf, stepper} from '../support/screen.js';

describe('what is shown', () => {
  test('vm: registers, labelled slots, titled frames and both sentences', async () => {
    const screen = await stepper('factorial.vm').press(':goto 14\r');
    for (const part of [
      /IP 21 .* 2 calls [^]*SP→ 12[^]*FP→ +9/,
      /IP→15 @21 +sub/,
      /↳16 @22 +call fact 1/,
      /11 +1 ✎◂ +pushed by line 14/,
      /8 +@25 +return to line 17/,
      /▸ fact\(n=4\) ─+ running[^]*5 +n = 4 +arg 0[^]*↳ fact\(n=5\) .*line 16/,
      /Last {2}push 1 +put 1 on the stack/,
      /Next {2}sub +takes 4 and 1, pushes 4 − 1 = 3/,
    ])
      expect(screen).toMatch(part);
  });

  test('calc: a frame turns from live to saved, and is then used', async () => {
    const {press} = stepper('adder.calc');
    expect(await press(':goto 6\r')).toMatch(/#1 adder\(10\) .* live[^]*n = 10/);
    expect(await press('s')).toMatch(/#1 adder\(10\) .* saved[^]*live\s+to\s+saved/);
    expect(await press('s')).toMatch(/#1 adder\(10\) .* saved, in addten/);
    expect(await press(':break closure\r', 'r')).toMatch(/▸ #1 adder\(10\) .* saved, in use[^]*n = 10/);
  });

  test('calc: paused generators are listed, with their variables', async () => {
    const {press} = stepper('side-by-side.calc');
    expect(await press(':break 7\r', 'r', '2', '2')).toMatch(
      /\[Generators\][^]*count\(1\) .*paused on line 3[^]* = 1[^]*elems.* paused/,
    );
  });

  test('Push: the stacks that the program names or uses, and why an instruction does nothing', async () => {
    const {press} = stepper('evolved.push');
    const screen = await press('s');
    expect(screen).toMatch(/EXEC.*INTEGER ─+ 1[^]*CODE ─+ 1/);
    expect(screen).toMatch(/NAME ─+ 0/);
    expect(screen).toContain('does nothing: needs 2 floats, found 0');
    expect(await press('s')).toMatch(/│ ∅ FLOAT.SWAP: needs 2 floats/);
    expect(await press(':3\r')).toMatch(/\n › +∅ FLOAT.SWAP: needs 2 floats, found 0/);
  });

  test("Push: a plugin's stack and output", async () => {
    const {default: exported} = await import('../../programs/plugins/print.js');
    const program = programOf('push', '7 PRINT.FROMINTEGER PRINT.LINE', {plugins: [{name: 'print', exported}]});
    expect(await stepper(program, {columns: 100, rows: 30}).press('r')).toMatch(/Output.*\n│ 7 /);
  });

  test('a fault shows with its hint on the state that caused it, and can be left', async () => {
    const {press} = stepper('overflow.vm');
    expect(await press('r')).toMatch(/error · step 30[^]*Error .*no room[^]*Hint .*recursion/);
    expect(await press('b')).toContain('paused · step 29');
  });

  test('an edited run says so, and names the way back', async () => {
    const {press} = stepper('factorial.vm');
    expect(await press('s', ':set top 2\r', 'ss')).toMatch(/^.*edited, x resets/);
    expect(await press('bbb')).not.toContain('edited');
    expect(await press('sssx')).not.toContain('edited');
  });

  test("simplify's marks hold only for its input", async () => {
    const {press} = stepper(programOf('push', '(in1 exec_if (111) (222))'));
    expect(await press('r', 'true\r', ':simplify\r', 'n\r')).toContain('(†222)');
    expect(await press('x', 'r', 'false\r')).not.toContain('†222');
  });

  test('output rewinds', async () => {
    const {press} = stepper('factorial.vm');
    expect(await press('r')).toMatch(/Output.*\n│ 120 /);
    expect(await press('bb')).toMatch(/Output ─+ none yet/);
  });

  test('a window below the minimum says so, and comes back', async () => {
    const {resize, sees} = stepper('factorial.vm');
    resize({columns: 60, rows: 10});
    await sees(/too small: 60x10/);
    resize({columns: 100, rows: 30});
    await sees(/Stack/);
  });

  test.each([
    ['vm', "push 27\nprintc ; \u001B[2J 漢字 😀\npush '漢'\nprintc\nhalt"],
    ['calc', 's = "\u001B[2J漢字😀\u0007"\nwrite(s + s + s + s + s + s + s)'],
    ['push', '漢字😀 漢字😀漢字😀漢字😀 # \u001B[2J'],
  ])('%s: control characters are shown, and wide ones keep the borders straight', async (machine, text) => {
    const {press, raw} = stepper(programOf(machine, text));
    const screen = await press('r');
    expect([screen.includes('␛[2J'), raw().includes('\u001B[2J'), raw().includes('\u0007')]).toEqual([
      true,
      false,
      false,
    ]);
    const boxed = screen.split('\n').filter((row) => /^[│╭├╰]/.test(row));
    expect(new Set(boxed.map((row) => stringWidth(row)))).toEqual(new Set([80]));
  });
});

describe('the file', () => {
  const PROGRAM = 'push 1\npush 2\nadd\nhalt\n';

  test('is reloaded when an editor renames over it, and breakpoints follow their lines', async () => {
    const path = join(folderWith({'a.vm': PROGRAM}), 'a.vm');
    const {press, sees} = stepper(readProgram(machines, path));
    const save = (text) => (writeFileSync(`${path}~`, text), renameSync(`${path}~`, path));
    await press(':break 3\r');
    save(`pusj 0\n${PROGRAM}`);
    await sees(/line 1: There is no instruction "pusj"[^]*Did you mean push/);
    save(`push 0\n${PROGRAM}`);
    await sees(/Reloaded/);
    expect(await press('r')).toMatch(/Next {2}add[^]*Breakpoint 1: line 4/);
  });

  test.each([
    [
      'a.vm',
      'push 5\nl: push 1\nsub\ndup\njnz l\nhalt\n',
      'push 0\n',
      ':goto 10\r',
      /step 11 [^]*takes 3 and 1[^]*line 4, pass 3/,
    ],
    [
      'a.calc',
      't = 0\nfor i <- fromto(0, 5) {\n  t = t + i\n}\n',
      'z = 1\n',
      'sssssssss',
      /Next +t = t \+ i +sets t to 3[^]*line 4, pass 3/,
    ],
    ['a.push', '1\n2 3 4 5\n', '9\n', 'sssss', /Next +5 [^]*ran to line 3\./],
    ['a.vm', 'read\nprint 1\nhalt\n', 'push 0\n', 's42\r', /pops and prints 42[^]*line 3/],
    ['a.vm', 'push 1\nprint 1\nhalt\n', 'push 0\n', 'r', /halted · step 4[^]*ran to the end/],
    ['a.vm', 'push 1\nprint 1\nhalt\n', 'halt\n', 's', /step 0 [^]*did not get to where you were/],
    ['a.vm', 'push 1\nprint 1\nhalt\n', 'l: jmp l\n', 's', /step 0\b[^]*did not get to where you were/],
  ])(
    'a save keeps the place in %s %j, with %j added, even through a mistake',
    async (name, text, added, keys, wanted) => {
      const path = join(folderWith({[name]: text}), name);
      const {press, terminal} = stepper(readProgram(machines, path));
      await press(keys);
      for (const saved of [`(${text}`, added + text]) {
        terminal.suspendTerminal.mockImplementation(() => writeFileSync(path, saved));
        await press('e');
      }
      expect(await press('')).toMatch(wanted);
    },
  );

  test('is never overwritten by a trace', async () => {
    const folder = folderWith({'a.vm': PROGRAM});
    const {press} = stepper(readProgram(machines, join(folder, 'a.vm')));
    expect(await press('s', `:trace ${folder}/./a.vm\r`)).toContain('A trace would overwrite');
  });

  test("takes simplify's question away when it changes", async () => {
    const path = join(folderWith({'a.push': '( 111 INTEGER.POP 222 )'}), 'a.push');
    const {press, sees} = stepper(readProgram(machines, path));
    expect(await press(':simplify\r')).toContain('y/n');
    writeFileSync(path, '( 333 )');
    await sees(/Reloaded/);
    expect(await press('')).not.toContain('y/n');
  });

  test('keeps the seed that was picked for it', async () => {
    const path = join(folderWith({'a.push': 'FLOAT.RAND'}), 'a.push');
    const {press, terminal, text} = stepper({...readProgram(machines, path), settings: {seed: undefined}});
    const [seed] = /seed \d+/.exec(text());
    terminal.suspendTerminal.mockImplementation(() => writeFileSync(path, 'INTEGER.RAND'));
    expect(await press('e')).toMatch(new RegExp(`${seed} [^]*Reloaded`));
  });

  test('e opens $VISUAL before $EDITOR, at the line, and reloads', async () => {
    const folder = folderWith({'a.vm': PROGRAM});
    writeFileSync(join(folder, 'vi'), 'echo "push 9${1#+}" > "$2"', {mode: 0o755});
    const {press, terminal} = stepper(readProgram(machines, join(folder, 'a.vm')));
    vi.stubEnv('VISUAL', `sh "${folder}"/vi`).stubEnv('EDITOR', 'false');
    onTestFinished(() => void vi.unstubAllEnvs());
    terminal.suspendTerminal.mockImplementation((action) => action('ignore'));
    expect(await press('se')).toContain('puts 92 on the stack');
  });

  test('is still watched after its folder has been replaced', async () => {
    const folder = join(folderWith({'lab/a.vm': PROGRAM}), 'lab');
    const {sees} = stepper(readProgram(machines, join(folder, 'a.vm')));
    rmSync(folder, {recursive: true});
    mkdirSync(folder);
    for (const number of [77, 888]) {
      writeFileSync(join(folder, 'a.vm'), `push ${number}`);
      await sees(new RegExp(`puts ${number} on`));
    }
  });
});

test.each(['input.vm', 'overflow.vm', 'pipeline.calc', 'scoping-trap.calc', 'y-loop.push'])(
  'random keys and resizes on %s always give a screen that fits',
  async (file) => {
    const {resize, send, exited} = stepper(file);
    const keys = fc.constantFrom(
      ...'ssssbblnoruxtvpzc/+-?\r\r\t\t',
      ...Object.values(KEY),
      ...[':goto 9\r', ':watch depth\r', ':set top 3\r', 'i1\r', 'ipush 2\r', '5\r', '\u001B[1;5I', '😀', '\u0004'],
      ...[
        '1',
        '2',
        '3',
        'G',
        '\u001B[<0;3;4M',
        '\u001B[<0;50;5M',
        '\u001B[<0;52;2M',
        '\u001B[<65;50;8M',
        '\u001B[<64;9;5M',
      ],
    );
    const sizes = fc.record({columns: fc.integer({min: 60, max: 130}), rows: fc.integer({min: 12, max: 40})});
    let size = {columns: 80, rows: 24};
    for (const action of fc.sample(fc.oneof({weight: 9, arbitrary: keys}, sizes), seeded(150))) {
      if (typeof action !== 'string') resize((size = action));
      const lines = (await send(typeof action === 'string' ? `${action}\u0000` : '\u0000')).split('\n');
      const boxed = lines.filter((row) => /^[│╭├╰]/.test(row));
      expect(lines).toHaveLength(size.rows);
      expect(boxed.filter((row) => stringWidth(row) !== size.columns || !/[│╮┤╯]$/.test(row))).toEqual([]);
      expect(lines.at(-1)).not.toBe('');
    }
    expect(exited).not.toHaveBeenCalled();
  },
);
