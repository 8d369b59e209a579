import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {onEmulator} from '../support/emulator.js';
import {folderWith} from '../support/files.js';

/** `h` each time that mouse reports were switched on, and `l` for off. */
const mouseSwitches = (written) => Array.from(written.matchAll(/\[\?1000([hl])/g), ([, state]) => state).join('');

test.each([
  ['q', ({type}) => type('q')],
  ['Ctrl-C among other keys', ({type}) => type('ss\u0003s')],
  ['Ctrl-C at a prompt', ({type}) => type(':go\u0003')],
  ['SIGTERM', ({child}) => child.kill('SIGTERM')],
  ['SIGHUP', ({child}) => child.kill('SIGHUP')],
])('leaving by %s restores the terminal and its scrollback', async (_, leave) => {
  const terminal = onEmulator(['factorial.vm'], {env: {CI: 'true', DEV: 'true'}});
  await terminal.sees(/paused · step 0/);
  leave(terminal);
  await terminal.ending();
  expect(terminal.text()).toBe('earlier output');
  const {written} = terminal.state;
  expect(written.lastIndexOf('\u001B[?25h')).toBeGreaterThan(written.lastIndexOf('\u001B[?25l'));
  expect(mouseSwitches(written)).toBe('hl');
});

test('--no-mouse leaves the mouse to the terminal', async () => {
  const {sees, state} = onEmulator(['factorial.vm', '--no-mouse']);
  await sees(/step 0/);
  expect(mouseSwitches(state.written)).toBe('');
});

test('a step redraws without clearing the screen, and a resize redraws it whole', async () => {
  const {type, sees, resize, state, text} = onEmulator(['factorial.vm', '--break', 'mul', '--at', '3']);
  await sees(/step 3/);
  state.written = '';
  type('sss');
  await sees(/step 6/);
  expect(['[J', '[2J', '[3J'].filter((code) => state.written.includes(code))).toEqual([]);
  resize(120, 40);
  await sees(/^╭.{118}╮$/m);
  expect(text().split('\n')).toHaveLength(40);
  type('r');
  await sees(/Breakpoint 1: every mul/);
});

test('NO_COLOR leaves out colours and keeps the marks', async () => {
  const {sees, state} = onEmulator(['factorial.vm', '--at', '14'], {env: {NO_COLOR: '1'}});
  await sees(/IP→15[^]*just written/);
  expect(state.written).not.toMatch(/\[3\dm/);
});

test('e runs $EDITOR and comes back to a sound screen', async () => {
  const cwd = folderWith({'a.vm': 'push 1\nhalt\n', 'edit.sh': 'echo scribble; echo "push 99" > "$1"'});
  const {type, sees, text, state} = onEmulator(['a.vm'], {cwd, env: {EDITOR: 'sh edit.sh'}});
  await sees(/puts 1 on/);
  type('e');
  await sees(/puts 99 on/);
  expect(text()).not.toContain('scribble');
  expect(mouseSwitches(state.written)).toBe('hlh');
});

test('loading shows a sign, before the terminal is taken over and again on a save', async () => {
  const cwd = folderWith({'a.vm': 'push 1\nhalt\n'});
  const {sees, text, state} = onEmulator(['a.vm'], {cwd});
  await sees(/puts 1 on/);
  expect(state.written).toMatch(/Loading a\.vm[^]*puts/);
  state.written = '';
  writeFileSync(join(cwd, 'a.vm'), 'push 99\nhalt\n');
  await sees(/Reloaded/);
  expect(state.written).toMatch(/Loading a\.vm[^]*Reloaded/);
  expect(text()).not.toContain('Loading');
});

test('a plugin that throws is reported by name', async () => {
  const plugin = "export default {instructions: [{text: 'boom', args: 0, action() { throw new Error('bang'); }}]};";
  const cwd = folderWith({'boom.mjs': plugin, 'a.vm': 'boom'});
  const {type, sees} = onEmulator(['a.vm', '--plugin', 'boom.mjs'], {cwd});
  await sees(/step 0/);
  type('s');
  await sees(/Error .*boom failed: bang/);
});

test('learn checks each save, opens the failing case, and keeps its tick over a restart', async () => {
  const cwd = folderWith();
  const first = onEmulator(['learn'], {cwd});
  await first.sees(/0 of 26 done/);
  first.type('\r');
  await first.sees(/expected output.*actual output.*\n.*7 +≠ -7/);
  first.type('hs');
  await first.sees(/Case 1, with input "3 10"[^]*back to the lesson/);
  first.type('q');
  await first.sees(/Hint 1/);
  const path = join(cwd, 'stackstep-course', '01-operand-order.vm');
  const solved = readFileSync(path, 'utf8').replace('sub', 'swap\nsub');
  writeFileSync(path, solved);
  await first.sees(/All 3 cases pass/);
  first.type('q');
  expect(await first.ending()).toBe(0);
  await onEmulator(['learn'], {cwd}).sees(/1 of 26 done[^]*✓ +1 /);
  expect(readFileSync(path, 'utf8')).toBe(solved);
});

test('quiz runs to its score, and prints it', async () => {
  const {type, sees, ending, text} = onEmulator(['quiz', 'factorial.vm', '--seed', '3']);
  await sees(/question 1 of 8/);
  type('-9\r\r'.repeat(8));
  await sees(/Score: 0 of 8[^]*not -9/);
  type('\r');
  await ending();
  expect(text()).toBe('earlier output\nScore: 0 of 8 (--seed 3)');
});

test('a locale that is not UTF-8 gets ASCII', async () => {
  const {sees, state} = onEmulator(['factorial.vm', '--at', '45'], {env: {LC_ALL: 'C'}});
  await sees(/\+- Code[^]*IP> ?17[^]*3 \* 2 = 6/);
  expect(state.written).not.toMatch(/\P{ASCII}/u);
});

test.each([{TERM: 'dumb'}, {INK_SCREEN_READER: 'true'}])('with %j each key prints plain lines', async (env) => {
  const {sees, type, state} = onEmulator(['factorial.vm'], {env});
  await sees(/step 0 of 53\nLast: nothing yet\nNext: push 5, puts 5/);
  type('s');
  await sees(/step 0[^]*step 1 of 53\nLast: push 5, put 5 on the stack\nNext: call fact 1/);
  type(':goto 9\r');
  await sees(/step 9 of 53/);
  expect([state.written.includes('\u001B'), /[│─]/.test(state.written)]).toEqual([false, false]);
});

test.runIf(process.platform === 'linux').each([
  ['Ctrl-Z', ({type}) => type('\u001A')],
  ['SIGTSTP', ({child}) => child.kill('SIGTSTP')],
])('%s gives the terminal back, and takes it again on going on', async (_, suspend) => {
  const terminal = onEmulator(['factorial.vm']);
  await terminal.sees(/step 0/);
  terminal.state.written = '';
  suspend(terminal);
  await expect.poll(() => terminal.state.written).toContain('\u001B[?1049l');
  await expect.poll(() => (terminal.child.kill('SIGCONT'), terminal.text())).toMatch(/step 0/);
  terminal.type('s');
  await terminal.sees(/step 1/);
  await expect.poll(() => terminal.state.isRaw).toBe(true);
});
