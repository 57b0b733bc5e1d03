/** The steps that `npm start`, `npm test` and their kin share. Each does nothing if it is done. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');

const BUILD_INPUTS = [
  'src',
  'public',
  'index.html',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.node.json',
  'vite.config.ts',
];

function inRoot(...parts) {
  return path.join(ROOT, ...parts);
}

/** Ends this process if the command fails. */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, ...env },
    // On Windows npm and npx are batch files.
    shell: process.platform === 'win32',
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function runTool(name, args = [], env = {}) {
  run('npx', ['--no', '--', name, ...args], env);
}

function filesOf(entry) {
  const location = inRoot(entry);
  if (path.extname(entry)) return [location];
  return readdirSync(location, { recursive: true, withFileTypes: true })
    .filter((found) => found.isFile())
    .map((found) => path.join(found.parentPath, found.name))
    .sort((left, right) => left.localeCompare(right));
}

/** Runs `work` unless `stamp` shows that it has finished for these very inputs. */
function unlessDone(stamp, inputs, work) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesOf)) {
    hash.update(path.relative(ROOT, file)).update(readFileSync(file));
  }
  const fingerprint = hash.digest('hex');
  if (existsSync(inRoot(stamp)) && readFileSync(inRoot(stamp), 'utf8') === fingerprint) return;
  work();
  writeFileSync(inRoot(stamp), fingerprint);
}

export function install() {
  unlessDone('node_modules/.installed', ['package-lock.json'], () => {
    console.log('Installing packages');
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  });
}

export function build() {
  unlessDone('dist/.built', BUILD_INPUTS, () => {
    console.log('Building');
    rmSync(inRoot('dist'), { recursive: true, force: true });
    runTool('tsc', ['--project', 'tsconfig.node.json']);
    const logics = path.join('server', 'demo', 'logics');
    cpSync(inRoot('src', logics), inRoot('dist', 'node', logics), { recursive: true });
    runTool('vite', ['build', '--logLevel', 'warn']);
  });
}
