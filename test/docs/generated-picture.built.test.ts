// `npm run docs` redraws the README's picture.
import {expect, test} from 'vitest';
import {stackstep} from '../support/command.js';

test('docs/screen.svg is up to date', async () => {
  const {stdout} = stackstep(['show', 'linked-list.c', '--at', '157', '--size', '110x34', '--format', 'svg']);
  await expect(stdout).toMatchFileSnapshot('../../docs/screen.svg');
});
