import { existsSync } from 'node:fs';
import path from 'node:path';
import { run, runTool } from './setup.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function onPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(existsSync);
}

/** The browser named by CHROMIUM_PATH or found on the PATH. Undefined means Playwright's own. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || NAMES.map(onPath).find(Boolean);
}

export function installChromium() {
  if (findChromium()) return;
  const isDebianRoot = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (isDebianRoot) {
    run('apt-get', ['update', '-qq']);
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], {
      DEBIAN_FRONTEND: 'noninteractive',
    });
  } else {
    runTool('playwright', ['install', 'chromium']);
  }
}
