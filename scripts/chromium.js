import { runTool } from './setup.js';
import { installDebianPackage, onPath } from './system.js';

/** It has no window to draw, and runs the tests much sooner than a whole browser. */
const SHELL = 'chromium-headless-shell';
const NAMES = [SHELL, 'chromium', 'chromium-browser', 'google-chrome'];

/** The browser named by CHROMIUM_PATH or found on the PATH. Undefined means Playwright's own. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || NAMES.map(onPath).find(Boolean);
}

export function installChromium() {
  if (process.env.CHROMIUM_PATH || onPath(SHELL) || installDebianPackage(SHELL)) return;
  if (findChromium() || installDebianPackage('chromium')) return;
  runTool('playwright', ['install', 'chromium']);
}
