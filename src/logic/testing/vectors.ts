import { readFileSync } from 'node:fs';

export const VECTOR_FILES = ['groovy.jsonl', 'groovy-edges.jsonl', 'groovy-library.jsonl'];

/** Each line holds a snippet and what Groovy 2.4 makes of it. `record.groovy` writes such lines. */
export function readVectors(file) {
  const lines = readFileSync(new URL(file, import.meta.url), 'utf8').trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}
