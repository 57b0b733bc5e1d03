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
const HASH_BITS = 14;

/** The most that `length` bytes can grow to: one control byte for each run of literals. */
export function maxBlockLength(length: number): number {
  return length + Math.ceil(length / MAX_LITERALS);
}

function tripleAt(input: Uint8Array, at: number): number {
  return ((input[at] ?? 0) << 16) | ((input[at + 1] ?? 0) << 8) | (input[at + 2] ?? 0);
}

function hashOf(triple: number): number {
  return Math.imul(triple, 0x9e3779b1) >>> (32 - HASH_BITS);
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
  const lastMatchStart = input.length - MIN_MATCH;
  let written = 0;
  let literalStart = 0;
  let position = 1;

  while (position <= lastMatchStart) {
    const triple = tripleAt(input, position);
    const slot = hashOf(triple);
    const earlier = lastSeen[slot] ?? 0;
    lastSeen[slot] = position;
    if (position - earlier > MAX_DISTANCE || tripleAt(input, earlier) !== triple) {
      position += 1;
      continue;
    }

    const longest = Math.min(MAX_MATCH, input.length - position);
    let length = MIN_MATCH;
    while (length < longest && input[earlier + length] === input[position + length]) length += 1;

    written = writeLiterals(input, literalStart, position, output, written);
    written = writeMatch(length, position - earlier, output, written);
    position += length;
    literalStart = position;

    // Indexing only the end of a match finds nearly as much as indexing all of it.
    lastSeen[hashOf(tripleAt(input, position - 2))] = position - 2;
    lastSeen[hashOf(tripleAt(input, position - 1))] = position - 1;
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

/** Fills `output` exactly. Returns what is wrong with the block, or null. */
export function expandBlock(block: Uint8Array, output: Uint8Array): BlockFault | null {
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
    // Byte by byte, because a match may overlap what it writes.
    for (; written < matchEnd; written += 1) output[written] = output[written - distance] ?? 0;
  }

  if (written === output.length) return null;
  return { cause: 'a chunk holds less than its header says', offset: position };
}
