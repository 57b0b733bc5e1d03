import { installChromium } from './chromium.js';
import { build, install, run, runTool } from './setup.js';

install();
installChromium();
run('npm', ['run', 'lint']);
run('npm', ['run', 'typecheck']);
build();
runTool('vitest', ['run']);
runTool('playwright', ['test']);
