import { build, install } from './setup.js';

install();
build();
// In this process, so that signals and the exit code are the server's own.
await import('../dist/node/cli/main.js');
