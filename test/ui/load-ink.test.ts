import {expect, onTestFinished, test, vi} from 'vitest';
import {loadInk} from '../../source/ui/terminal/load-ink.js';

test.each(['DEV', 'CI', 'CONTINUOUS_INTEGRATION'])('%s is hidden while Ink loads, and then put back', async (name) => {
  vi.stubEnv(name, '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await loadInk(async () => name in process.env)).toBe(false);
  expect(process.env[name]).toBe('1');
});
