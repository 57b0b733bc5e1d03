import { defineConfig } from 'vitest/config';

const LOGIC_RUNTIME_TESTS = 'src/server/logic-runtime/**/*.test.ts';
const SQL_PARSER_TESTS = 'src/server/sql/statements.test.ts';
/** Code of the browser that is tested against a real server. */
const REAL_SERVER_TESTS = [
  'src/ui/edits/*.test.ts',
  'src/tables/{import,export}/*.test.ts',
  'src/features/data-manager/upload/build.test.ts',
  'src/studio/round-trip.test.ts',
];
/**
 * The embedded database takes twice as long. Where PostgreSQL runs the server's tests, it runs only
 * those that lean on its driver or its one connection. The browser tests all run on it.
 */
const ON_BOTH_DATABASES = [
  'src/server/{lists,quotes,sql,tables}/*.test.ts',
  'src/server/analytics/{schemas-and-loads,query/query}.test.ts',
  'src/server/workflows/workflows.test.ts',
];
const timeouts = { testTimeout: 60_000, hookTimeout: 120_000 };
/** Each file has its own server and database. Loading the modules anew for it would only cost time. */
const onServer = { ...timeouts, isolate: false };
const postgresUrl = process.env.PRICEDESK_TEST_DATABASE_URL;

const unit = {
  ...timeouts,
  name: 'unit',
  include: [
    'src/{protocol,client,files,tables,studio,logic,ui,features}/**/*.test.ts',
    SQL_PARSER_TESTS,
    'scripts/*.test.js',
    LOGIC_RUNTIME_TESTS,
  ],
  exclude: REAL_SERVER_TESTS,
};

const embedded = {
  ...onServer,
  name: 'embedded',
  include: [
    ...(postgresUrl ? ON_BOTH_DATABASES : ['src/server/**/*.test.ts']),
    'src/cli/**/*.test.ts',
    ...REAL_SERVER_TESTS,
  ],
  exclude: [LOGIC_RUNTIME_TESTS, SQL_PARSER_TESTS],
  globalSetup: 'src/server/testing/global-setup.ts',
  // A test's database is gone before optimising its WebAssembly would pay.
  execArgv: ['--liftoff-only'],
};

const postgres = {
  ...onServer,
  name: 'postgres',
  include: ['src/server/**/*.test.ts'],
  exclude: [LOGIC_RUNTIME_TESTS, SQL_PARSER_TESTS],
  provide: { postgresUrl },
};

export default defineConfig({
  test: {
    // Both cores, since most tests wait for a database or a child process.
    maxWorkers: 2,
    globalSetup: 'src/server/logic-runtime/testing/bundle-worker.ts',
    projects: [unit, embedded, ...(postgresUrl ? [postgres] : [])].map((test) => ({ test })),
  },
});
