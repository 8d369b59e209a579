import chalk from 'chalk';
import {expect, onTestFinished, test, vi} from 'vitest';
import {ShortField} from '../../source/ui/components/short-field.js';
import {KEY, pasted, show} from '../support/screen.js';

const {left, right, backspace} = KEY;
const FAMILY = '👨‍👩‍👧';

async function field(props = {}) {
  const [onSubmit, onCancel] = [vi.fn(), vi.fn()];
  const screen = show(<ShortField label="> " onSubmit={onSubmit} onCancel={onCancel} {...props} />);
  await screen.send('');
  return {...screen, onSubmit, onCancel};
}

test.each([
  ['the arrows move the cursor', `ad${left}${left}${right}bc`, 'abcd'],
  ['the cursor stops at the start', `bc${left.repeat(3)}a`, 'abc'],
  ['the cursor stops at the end', `abc${right}${backspace}`, 'ab'],
  ['Backspace at the start does nothing', `b${left}${backspace}a`, 'ab'],
  ['the cursor passes a whole emoji', `😀${FAMILY}${left}a${left}${left}b`, `b😀a${FAMILY}`],
  ['Backspace takes a whole character', `a🇬🇧${FAMILY}e\u0301z${left}${backspace.repeat(3)}`, 'az'],
  ['an emoji is typed in the middle', `ac${left}${FAMILY}b`, `a${FAMILY}bc`],
  ['a paste goes in at the cursor', `ad${left}${pasted('b😀\n')}c`, 'ab😀cd'],
  ['a paste of several lines is refused', `a${pasted('b\nc')}`, 'a'],
  ['a private-use character stays itself', '😀\uE000', '😀\uE000'],
  ['Ctrl-U empties the field', `abc${left}\u0015de`, 'de'],
])('%s', async (_, keys, text) => {
  const {send, onSubmit} = await field();
  expect((await send(keys)).trim()).toBe(`> ${text}`);
  expect((await send('\r')).trim()).toBe('>');
  expect(onSubmit.mock.calls).toEqual([[text]]);
});

test('pasted control characters are shown and not obeyed', async () => {
  const {send, onSubmit} = await field();
  expect(await send(pasted('a\u001B[2J\tb'))).toContain('> a␛[2J␉b');
  await send('\r');
  expect(onSubmit.mock.calls).toEqual([['a\u001B[2J\tb']]);
});

test('the cursor is drawn on the character that it is at', async () => {
  const {level} = chalk;
  chalk.level = 1;
  onTestFinished(() => void (chalk.level = level));
  const {send, raw} = await field();
  await send(`😀${FAMILY}b${left}${left}`);
  expect(raw()).toContain(`😀${chalk.inverse(FAMILY)}b`);
});

test('the placeholder shows until something is typed', async () => {
  const {send, text} = await field({placeholder: 'a name'});
  expect(text()).toContain('> a name');
  expect((await send('x')).trim()).toBe('> x');
});

test('Escape cancels, however quickly the next key follows', async () => {
  const {send, onCancel} = await field();
  await send(`${KEY.escape}s`);
  expect(onCancel).toHaveBeenCalledOnce();
});
