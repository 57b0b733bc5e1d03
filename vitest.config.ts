import { defineConfig } from 'vitest/config';

const LOGIC_RUNTIME_TESTS = 'src/server/logic-runtime/**/*.test.ts';
const SQL_PARSER_TESTS = 'src/server/sql/statements.test.ts';
const CLIENT_TESTS = 'src/client/**/*.test.ts';
/** Code outside the server that is tested against a real one. */
const REAL_SERVER_TESTS = [
  'src/cli/import/*.test.ts',
  'src/ui/edits/*.test.ts',
  'src/tables/{import,export}/*.test.ts',
  'src/features/data-manager/upload/build.test.ts',
  'src/studio/round-trip.test.ts',
];
const SERVER_TESTS = ['src/server/**/*.test.ts', ...REAL_SERVER_TESTS];
/**
 * The embedded database takes twice as long. Where PostgreSQL runs the server's tests, it runs only
 * those that lean on its driver or its one connection. The browser tests all run on it.
 */
const ON_BOTH_DATABASES = [
  'src/server/{lists,sql,tables}/*.test.ts',
  'src/server/analytics/query/*.test.ts',
];
const timeouts = { testTimeout: 60_000, hookTimeout: 120_000 };
/** These files share no state, so loading the modules anew for each would only cost time. */
const sharingModules = { ...timeouts, isolate: false };
const postgresUrl = process.env.PRICEDESK_TEST_DATABASE_URL;

/** Each file starts a mock server that takes over `fetch`. */
const client = { ...timeouts, name: 'client', include: [CLIENT_TESTS] };

const unit = {
  ...sharingModules,
  name: 'unit',
  include: [
    'src/{protocol,files,tables,studio,logic,ui,features}/**/*.test.ts',
    SQL_PARSER_TESTS,
    'scripts/*.test.js',
    LOGIC_RUNTIME_TESTS,
  ],
  exclude: REAL_SERVER_TESTS,
};

const embedded = {
  ...sharingModules,
  name: 'embedded',
  include: [...(postgresUrl ? ON_BOTH_DATABASES : SERVER_TESTS), 'src/cli/{*,studio/*}.test.ts'],
  exclude: [LOGIC_RUNTIME_TESTS, SQL_PARSER_TESTS],
  globalSetup: 'src/server/testing/global-setup.ts',
  // A test's database is gone before optimising its WebAssembly would pay.
  execArgv: ['--liftoff-only'],
};

const postgres = {
  ...sharingModules,
  name: 'postgres',
  include: SERVER_TESTS,
  exclude: [LOGIC_RUNTIME_TESTS, SQL_PARSER_TESTS],
  provide: { postgresUrl },
};

export default defineConfig({
  test: {
    // Both cores, since most tests wait for a database or a child process.
    maxWorkers: 2,
    globalSetup: 'src/server/logic-runtime/testing/bundle-worker.ts',
    projects: [client, unit, embedded, ...(postgresUrl ? [postgres] : [])].map((test) => ({
      test,
    })),
  },
});
