/** Programs of the machine that the tests use. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { run } from './setup.js';

export const isRoot = process.getuid?.() === 0;

export function onPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(existsSync);
}

/** False where that would need a password or another package manager, or there is no such package. */
export function installDebianPackage(name) {
  if (!isRoot || !existsSync('/etc/debian_version')) return false;
  run('apt-get', ['update', '-qq']);
  if (spawnSync('apt-cache', ['show', name]).status !== 0) return false;
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
  return true;
}
