import { installChromium } from './chromium.js';
import { startScratchPostgres } from './postgres.js';
import { build, install, run, runTool } from './setup.js';

install();
installChromium();
run('npm', ['run', 'lint']);
run('npm', ['run', 'typecheck']);
build();

const postgresUrl = process.env.PRICEDESK_TEST_DATABASE_URL ?? startScratchPostgres();
if (!postgresUrl) console.warn('No PostgreSQL was found: only the embedded database is tested.');
runTool('vitest', ['run'], { PRICEDESK_TEST_DATABASE_URL: postgresUrl ?? '' });
runTool('playwright', ['test']);
