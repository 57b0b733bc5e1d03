import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { display, typeNameOf } from './index.ts';
import { errorOf, evaluate } from './testing/evaluate.ts';

const UNSUPPORTED = ['string/regex-match', 'string/regex-group'];

/** Each line holds a snippet and what Groovy 2.4 makes of it. */
function readVectors(file) {
  const lines = readFileSync(new URL(`testing/${file}`, import.meta.url), 'utf8').trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}

describe.each(['groovy.jsonl', 'groovy-edges.jsonl'])('%s', (file) => {
  const vectors = readVectors(file).filter(({ name }) => !UNSUPPORTED.includes(name));

  it.each(vectors.filter((vector) => !vector.throws))('$name', ({ source, type, text }) => {
    const value = evaluate(source);
    expect([typeNameOf(value).replace('GString', 'String'), display(value)]).toEqual([type, text]);
  });

  it.each(vectors.filter((vector) => vector.throws))('$name', ({ source, throws }) => {
    const error = errorOf(source);
    expect(error.className).toBe(throws);
    expect(error.describe()).toMatch(/^line \d+, column \d+: /);
  });
});

it.each(UNSUPPORTED)('refuses %s as not supported', (name) => {
  const { source } = readVectors('groovy.jsonl').find((vector) => vector.name === name);
  expect(errorOf(source).message).toMatch(/^The operator ==?~ is not supported\.$/);
});
