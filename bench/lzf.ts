import { gunzipSync, gzipSync } from 'node:zlib';
import { decodeLzf, encodeLzf } from '../src/protocol/lzf.ts';

const ROUNDS = 9;

interface Codec {
  name: string;
  encode: (bytes: Uint8Array) => Uint8Array;
  decode: (bytes: Uint8Array) => Uint8Array;
}

const CODECS: Codec[] = [
  { name: 'LZF', encode: encodeLzf, decode: decodeLzf },
  { name: 'gzip -1', encode: (bytes) => gzipSync(bytes, { level: 1 }), decode: gunzipSync },
];

/** The same numbers in every run. */
function seededRandom(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

function sampleBodies(): Record<string, unknown> {
  const random = seededRandom();
  const materials = ['brass', 'steel', 'bronze'];
  const rows = Array.from({ length: 100_000 }, (_, index) => [
    `SKU-${100_000 + index}`,
    `Valve ${materials[random(materials.length)]} DN${random(200)}`,
    'EUR',
    random(100_000) / 100,
  ]);
  const edits = Array.from({ length: 40_000 }, (_, index) => ({
    data: { typedId: `${index}.PGI`, manualResultPrice: random(100_000) / 100 },
    oldValues: { typedId: `${index}.PGI`, version: random(9) },
  }));
  return { 'product load': { data: { data: rows } }, 'price edits': edits };
}

function megabytesPerSecond(byteCount: number, work: () => unknown): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  const medianMs = times.toSorted((a, b) => a - b)[Math.floor(ROUNDS / 2)] ?? NaN;
  return Math.round(byteCount / 1000 / medianMs);
}

function measure(body: string, bytes: Uint8Array, codec: Codec): object {
  const packed = codec.encode(bytes);
  if (Buffer.compare(codec.decode(packed), bytes) !== 0) {
    throw new Error(`${codec.name} did not give the ${body} back.`);
  }
  return {
    body: `${body}, ${(bytes.length / 1e6).toFixed(1)} MB`,
    codec: codec.name,
    'size ratio': Number((packed.length / bytes.length).toFixed(3)),
    'encode MB/s': megabytesPerSecond(bytes.length, () => codec.encode(bytes)),
    'decode MB/s': megabytesPerSecond(bytes.length, () => codec.decode(packed)),
  };
}

export async function run(): Promise<void> {
  const results = Object.entries(sampleBodies()).flatMap(([body, value]) => {
    const bytes = new TextEncoder().encode(JSON.stringify(value));
    return CODECS.map((codec) => measure(body, bytes, codec));
  });
  console.log(`Request compression, median of ${ROUNDS} rounds`);
  console.table(results);
}
