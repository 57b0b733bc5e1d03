import { runTool } from './setup.js';
import { installDebianPackage, onPath } from './system.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The browser named by CHROMIUM_PATH or found on the PATH. Undefined means Playwright's own. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || NAMES.map(onPath).find(Boolean);
}

export function installChromium() {
  if (findChromium() || installDebianPackage('chromium')) return;
  runTool('playwright', ['install', 'chromium']);
}
