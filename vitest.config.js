import {defineConfig} from 'vitest/config';

const BUILT = 'test/**/*.built.test.ts';
const shared = {env: {NO_COLOR: ''}, testTimeout: 60_000, expect: {poll: {timeout: 20_000, interval: 10}}};

// Only the tests of the built command wait for a build.
export default defineConfig({
  test: {
    projects: [
      {test: {...shared, name: 'source', include: ['test/**/*.test.{ts,tsx}'], exclude: [BUILT]}},
      {test: {...shared, name: 'built', include: [BUILT], globalSetup: 'test/support/build.js'}},
    ],
  },
});
