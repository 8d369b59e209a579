import {defineConfig} from 'vitest/config';

const BUILT = 'test/**/*.built.test.ts';
/** These load the source once for many files, which is quicker. So none may use `vi.mock` or leave a module changed. */
const UNMOCKED = 'test/{core,debugger,docs,machines,programs,toy,ui}/**/*.test.{ts,tsx}';

const shared = {
  env: {
    NO_COLOR: '',
    // Node would read these certificates each time that a test starts the command, which uses no network.
    NODE_EXTRA_CA_CERTS: '',
  },
  unstubEnvs: true,
  testTimeout: 60_000,
  expect: {poll: {timeout: 20_000, interval: 10}},
};

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      // Only the tests of the built command wait for a build.
      {test: {...shared, name: 'built', include: [BUILT], globalSetup: 'test/support/build.js'}},
      {test: {...shared, name: 'isolated', include: ['test/**/*.test.{ts,tsx}'], exclude: [BUILT, UNMOCKED]}},
      {test: {...shared, name: 'source', include: [UNMOCKED], exclude: [BUILT], isolate: false}},
    ],
  },
});
