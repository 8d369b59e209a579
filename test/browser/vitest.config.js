// These tests need Chromium, so they are kept out of `npm test`.
import {defineConfig} from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/browser/*.browser.js'],
    globalSetup: 'test/support/build.js',
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: {poll: {timeout: 20_000}},
  },
});
