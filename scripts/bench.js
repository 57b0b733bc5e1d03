import { build, install, runTool } from './setup.js';

install();
build();
runTool('tsx', ['bench/main.ts', ...process.argv.slice(2)]);
