// Node 20 cannot start a thread from TypeScript. The compiled server starts worker.js directly.
import { pathToFileURL } from 'node:url';

// The tests bundle it once.
const bundled = process.env.PRICEDESK_BUNDLED_WORKER;
if (bundled) {
  await import(pathToFileURL(bundled).href);
} else {
  const { register } = await import('tsx/esm/api');
  register();
  await import('./worker.ts');
}
