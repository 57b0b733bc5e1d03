/** `npm run bench` runs them all, and `npm run bench -- lzf` one. */
import { cpus } from 'node:os';

const BENCHMARKS = [
  'lzf',
  'logic',
  'paste-save',
  'load',
  'price-list',
  'paging',
  'grid',
  'matrix',
  'quote',
  'analytics',
];

const named = process.argv.slice(2);
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. Choose from: ${BENCHMARKS.join(', ')}.`);
  process.exit(1);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : BENCHMARKS) {
  const benchmark: { run: () => Promise<void> } = await import(`./${name}.ts`);
  await benchmark.run();
}
