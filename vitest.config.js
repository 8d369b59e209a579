import {defineConfig} from 'vitest/config';

export default defineConfig({
  test: {globalSetup: 'test/support/build.js', testTimeout: 60_000, expect: {poll: {timeout: 20_000, interval: 10}}},
});
