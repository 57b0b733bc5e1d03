import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LzfError, LzfTooLargeError, decodeLzf, encodeLzf } from './lzf.ts';
import { fc } from './testing/arbitraries.ts';

// Streams written by the Java library that the API names.
const vectors = readFileSync(new URL('testing/lzf.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const survives = (bytes) => Buffer.from(decodeLzf(encodeLzf(bytes))).equals(bytes);

/** Bytes in which nothing repeats. */
const noise = (length) => createHash('shake256', { outputLength: length }).digest();

describe.each(vectors)('the reference stream "$name"', ({ length, sha256, lzfBase64 }) => {
  const stream = Buffer.from(lzfBase64, 'base64');

  test('decodes', () => {
    const bytes = decodeLzf(stream);
    expect(bytes).toHaveLength(length);
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
  });

  test('is matched in size to within a tenth', () => {
    const bytes = decodeLzf(stream);
    expect(survives(bytes)).toBe(true);
    expect(encodeLzf(bytes).length).toBeLessThanOrEqual(stream.length * 1.1);
  });
});

test('any mix of noise and repeats survives', () => {
  const piece = fc
    .tuple(fc.uint8Array({ minLength: 1, maxLength: 40 }), fc.nat(30_000))
    .map(([pattern, length]) => Buffer.alloc(length, pattern));
  const bytes = fc.array(fc.oneof(piece, fc.uint8Array(), fc.nat(9000).map(noise)));
  fc.assert(
    fc.property(bytes, (pieces) => {
      expect(survives(Buffer.concat(pieces))).toBe(true);
    }),
  );
});

test.each([8191, 8192, 8193])('a repeat %i bytes back survives', (distance) => {
  const word = noise(40);
  const bytes = Buffer.concat([hex('01'), word, Buffer.alloc(distance - word.length), word]);
  expect(survives(bytes)).toBe(true);
});

test('noise grows only by its chunk headers', () => {
  expect(encodeLzf(noise(200_000))).toHaveLength(200_000 + 4 * 5);
});

test.each([
  ['7b 22 61 22 7d', 'byte 0: a chunk does not start with "ZV"'],
  ['5a56 00 0001 61  5a56 00', 'byte 6: a header is cut short'],
  ['5a56 02 0001 61', 'byte 0: 2 is not a chunk type'],
  ['5a56 00 0005 61', 'byte 0: a chunk is cut short'],
  ['5a56 01 0002 0003  02 61', 'byte 7: an instruction is cut short'],
  ['5a56 01 0003 000a  00 61 e0', 'byte 9: an instruction is cut short'],
  ['5a56 00 0001 61  5a56 01 0002 0003  20 00', 'byte 13: a reference points before its chunk'],
  ['5a56 01 0003 0001  01 61 62', 'byte 7: a chunk holds more than its header says'],
  ['5a56 01 0004 0002  00 61 20 00', 'byte 9: a chunk holds more than its header says'],
  ['5a56 01 0002 0009  00 61', 'byte 9: a chunk holds less than its header says'],
])('the broken stream %s is refused', (stream, message) => {
  expect(() => decodeLzf(hex(stream))).toThrow(
    new LzfError(`The LZF stream is broken at ${message}.`),
  );
});

test('a damaged stream decodes or is refused, and nothing else', () => {
  const stream = encodeLzf(Buffer.from('sku;price;'.repeat(30) + noise(20).toString('hex')));
  const outcomes = new Set();
  for (const [offset, byte] of fc.sample(fc.tuple(fc.nat(stream.length - 1), fc.nat(255)), 1000)) {
    try {
      outcomes.add(decodeLzf(stream.with(offset, byte)).constructor);
    } catch (error) {
      outcomes.add(error.constructor);
    }
  }
  expect(outcomes).toEqual(new Set([Uint8Array, LzfError]));
});

test('the size limit is exact, and is judged from the headers alone', () => {
  const stream = encodeLzf(new Uint8Array(70_000));
  expect(decodeLzf(stream, 70_000)).toHaveLength(70_000);
  expect(() => decodeLzf(stream, 69_999)).toThrow(LzfTooLargeError);
  expect(() => decodeLzf(hex('5a56 01 0000 ffff'.repeat(100_000)), 1e6)).toThrow(LzfTooLargeError);
});
