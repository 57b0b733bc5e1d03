import { defineConfig } from 'vitest/config';

const SERVER_TESTS = ['src/server/**/*.test.ts', 'src/cli/**/*.test.ts'];
const LOGIC_RUNTIME_TESTS = ['src/server/logic-runtime/**/*.test.ts'];
const timeouts = { testTimeout: 60_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // Both cores, since most tests wait for a database or a child process.
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...timeouts,
          name: 'unit',
          include: [
            'src/{protocol,client,files,logic,ui,features}/**/*.test.ts',
            'scripts/*.test.js',
            ...LOGIC_RUNTIME_TESTS,
          ],
        },
      },
      {
        test: {
          ...timeouts,
          name: 'server',
          include: SERVER_TESTS,
          exclude: LOGIC_RUNTIME_TESTS,
          globalSetup: 'src/server/testing/global-setup.ts',
        },
      },
    ],
  },
});
