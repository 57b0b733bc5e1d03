import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { installDebianPackage, isRoot, onPath } from './system.js';

const DEBIAN_FOLDER = '/usr/lib/postgresql';
/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;

function findControlProgram() {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER) : [];
  const candidates = versions.map((version) => path.join(DEBIAN_FOLDER, version, 'bin/pg_ctl'));
  return onPath('pg_ctl') ?? candidates.findLast(existsSync);
}

/** Starts a PostgreSQL that ends with this process. Null if the machine has none. */
export function startScratchPostgres() {
  if (!findControlProgram()) installDebianPackage('postgresql');
  const program = findControlProgram();
  if (!program || process.platform === 'win32') return null;

  const folder = mkdtempSync(path.join(tmpdir(), 'pricedesk-postgres-'));
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  function control(...args) {
    execFileSync(program, ['--pgdata', 'data', '--silent', ...args], {
      cwd: folder,
      stdio: 'inherit',
      ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    });
  }

  control('init', '-o', '--username=test --auth=trust --encoding=UTF8 --locale=C.UTF-8 --no-sync');
  // It listens only on a socket in its own folder.
  control('start', '--log', 'log', '-o', `-c listen_addresses= -c fsync=off -k ${folder}`);
  process.on('exit', () => {
    control('stop', '--mode', 'immediate');
    rmSync(folder, { recursive: true, force: true });
  });
  return `postgres://test@localhost/postgres?host=${encodeURIComponent(folder)}`;
}
