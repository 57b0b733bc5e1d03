/**
 * The inside of a compressed LZF chunk: a series of instructions, each led by a control byte.
 *
 *   000LLLLL                      the next L + 1 bytes are literal
 *   LLLDDDDD DDDDDDDD             repeat L + 2 bytes from D + 1 bytes back
 *   111DDDDD LLLLLLLL DDDDDDDD    repeat L + 9 bytes from D + 1 bytes back
 */

const MAX_LITERALS = 32;
const MAX_DISTANCE = 8192;
const MIN_MATCH = 3;
const LONG_MATCH = 9;
const MAX_MATCH = LONG_MATCH + 255;
const TAIL_BYTES = 3;
const WORD_BYTES = 4;
const HASH_BITS = 14;

/** The most that `length` bytes can grow to: one control byte for each run of literals. */
export function maxBlockLength(length: number): number {
  return length + Math.ceil(length / MAX_LITERALS);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** One read of four bytes is faster than three reads of one. */
function tripleAt(input: DataView, at: number): number {
  return input.getUint32(at, true) & 0xffffff;
}

function hashOf(triple: number): number {
  return Math.imul(triple, 0x9e3779b1) >>> (32 - HASH_BITS);
}

function matchLength(input: DataView, earlier: number, later: number, longest: number): number {
  let length = MIN_MATCH;
  for (; length + WORD_BYTES <= longest; length += WORD_BYTES) {
    if (input.getInt32(earlier + length, true) !== input.getInt32(later + length, true)) break;
  }
  for (; length < longest; length += 1) {
    if (input.getUint8(earlier + length) !== input.getUint8(later + length)) break;
  }
  return length;
}

function writeLiterals(
  input: Uint8Array,
  start: number,
  end: number,
  output: Uint8Array,
  outputStart: number,
): number {
  let written = outputStart;
  let position = start;
  while (position < end) {
    const runEnd = Math.min(position + MAX_LITERALS, end);
    output[written++] = runEnd - position - 1;
    while (position < runEnd) output[written++] = input[position++] ?? 0;
  }
  return written;
}

function writeMatch(length: number, distance: number, output: Uint8Array, at: number): number {
  let written = at;
  output[written++] = ((Math.min(length, LONG_MATCH) - 2) << 5) | ((distance - 1) >> 8);
  if (length >= LONG_MATCH) output[written++] = length - LONG_MATCH;
  output[written++] = (distance - 1) & 0xff;
  return written;
}

/**
 * Compresses at most 65,535 bytes into `output`, which must have room for `maxBlockLength`.
 * Returns the number of bytes written.
 */
export function compressBlock(input: Uint8Array, output: Uint8Array): number {
  const lastSeen = new Uint16Array(1 << HASH_BITS);
  const view = viewOf(input);
  // The last bytes stay literal, so that no read passes the end.
  const matchLimit = input.length - TAIL_BYTES;
  let written = 0;
  let literalStart = 0;
  let position = 1;

  while (position + MIN_MATCH <= matchLimit) {
    const triple = tripleAt(view, position);
    const slot = hashOf(triple);
    const earlier = lastSeen[slot] ?? 0;
    lastSeen[slot] = position;
    if (position - earlier > MAX_DISTANCE || tripleAt(view, earlier) !== triple) {
      position += 1;
      continue;
    }

    const longest = Math.min(MAX_MATCH, matchLimit - position);
    const length = matchLength(view, earlier, position, longest);

    written = writeLiterals(input, literalStart, position, output, written);
    written = writeMatch(length, position - earlier, output, written);
    position += length;
    literalStart = position;

    // Indexing only the end of a match finds nearly as much as indexing all of it.
    lastSeen[hashOf(tripleAt(view, position - 2))] = position - 2;
    lastSeen[hashOf(tripleAt(view, position - 1))] = position - 1;
  }
  return writeLiterals(input, literalStart, input.length, output, written);
}

export interface BlockFault {
  cause: string;
  /** Where in the block the faulty instruction starts. */
  offset: number;
}

const CUT_SHORT = 'an instruction is cut short';
const TOO_LONG = 'a chunk holds more than its header says';

/** Copies forwards in small steps, because a match may overlap what it writes. */
function repeat(output: DataView, start: number, end: number, distance: number): void {
  let at = start;
  for (; distance >= WORD_BYTES && at + WORD_BYTES <= end; at += WORD_BYTES) {
    output.setInt32(at, output.getInt32(at - distance, true), true);
  }
  for (; at < end; at += 1) output.setUint8(at, output.getUint8(at - distance));
}

/** Fills `output` exactly. Returns what is wrong with the block, or null. */
export function expandBlock(block: Uint8Array, output: Uint8Array): BlockFault | null {
  const view = viewOf(output);
  let position = 0;
  let written = 0;

  while (position < block.length) {
    const offset = position;
    const control = block[position++] ?? 0;

    if (control < MAX_LITERALS) {
      const runEnd = position + control + 1;
      if (runEnd > block.length) return { cause: CUT_SHORT, offset };
      if (written + control + 1 > output.length) return { cause: TOO_LONG, offset };
      while (position < runEnd) output[written++] = block[position++] ?? 0;
      continue;
    }

    let length = (control >> 5) + 2;
    if (length === LONG_MATCH) length += block[position++] ?? 0;
    const distance = (((control & 0x1f) << 8) | (block[position++] ?? 0)) + 1;
    const matchEnd = written + length;
    if (position > block.length) return { cause: CUT_SHORT, offset };
    if (distance > written) return { cause: 'a reference points before its chunk', offset };
    if (matchEnd > output.length) return { cause: TOO_LONG, offset };
    repeat(view, written, matchEnd, distance);
    written = matchEnd;
  }

  if (written === output.length) return null;
  return { cause: 'a chunk holds less than its header says', offset: position };
}
