import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

/** The built program, as a user runs it. */
const MAIN = path.resolve(import.meta.dirname, '../../../dist/node/cli/main.js');

const ENGINE_FLAGS = process.execArgv.filter((flag) => flag === '--liftoff-only');

export function runPricedesk(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [...ENGINE_FLAGS, MAIN, '--port', '0', ...args], {
    env: { ...process.env, PRICEDESK_ADMIN_PASSWORD: '', ...env },
  });
  let output = '';
  const exited = once(child, 'close').then(([code]) => ({ code, output }));

  const ready = new Promise<{ url: string; output: string }>((resolve, reject) => {
    function listen(chunk: Buffer) {
      output += chunk.toString();
      const url = /ready at (\S+)\n.+\n/.exec(output)?.[1];
      if (url) resolve({ url, output });
    }
    child.stdout.on('data', listen);
    child.stderr.on('data', listen);
    void exited.then(() => reject(new Error(`Pricedesk ended before it was ready:\n${output}`)));
  });
  // A test that expects a refusal waits for `exited` only.
  ready.catch(() => null);

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    return exited;
  }
  return { pid: child.pid, ready, exited, stop };
}
