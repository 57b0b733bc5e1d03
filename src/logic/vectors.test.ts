import { describe, expect, it } from 'vitest';
import { display, typeNameOf } from './index.ts';
import { errorOf, evaluate } from './testing/evaluate.ts';
import { readVectors, VECTOR_FILES } from './testing/vectors.ts';

describe.each(VECTOR_FILES)('%s', (file) => {
  const vectors = readVectors(file);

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
