/** The server restarts on a change and the app reloads in place. Flags go to the server. */
import { spawn } from 'node:child_process';
import { install, ROOT } from './setup.js';

const API_PORT = '4281';

install();
const serverArguments = ['src/cli/main.ts', '--port', API_PORT, ...process.argv.slice(2)];
const server = spawn(process.execPath, ['--import', 'tsx', '--watch', ...serverArguments], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.on('exit', () => server.kill());

const { createServer } = await import('vite');
const api = `http://127.0.0.1:${API_PORT}`;
const vite = await createServer({
  root: ROOT,
  server: { proxy: { '/pricefx': api, '/pricedesk.json': api } },
});
await vite.listen();
vite.printUrls();
