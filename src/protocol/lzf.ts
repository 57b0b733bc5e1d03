/**
 * The chunked LZF stream of `application/x-lzfcompress`. Lengths take two bytes, high byte first.
 *
 *   "ZV" 0 length bytes                         a stored chunk
 *   "ZV" 1 blockLength decodedLength block      a compressed chunk
 */
import { compressBlock, expandBlock, maxBlockLength, viewOf } from './lzf-block.ts';

const SIGNATURE = 0x5a56;
const STORED = 0;
const COMPRESSED = 1;
const STORED_HEADER_BYTES = 5;
const COMPRESSED_HEADER_BYTES = 7;
const MAX_CHUNK_BYTES = 0xffff;

export class LzfError extends Error {
  override name = 'LzfError';
}

export class LzfTooLargeError extends LzfError {
  override name = 'LzfTooLargeError';
}

function brokenStream(cause: string, offset: number): LzfError {
  return new LzfError(`The LZF stream is broken at byte ${offset}: ${cause}.`);
}

/** Writes whichever kind of chunk is shorter, and returns its length. */
function writeChunk(content: Uint8Array, output: Uint8Array): number {
  const header = viewOf(output);
  header.setUint16(0, SIGNATURE);

  const blockLength = compressBlock(content, output.subarray(COMPRESSED_HEADER_BYTES));
  if (COMPRESSED_HEADER_BYTES + blockLength < STORED_HEADER_BYTES + content.length) {
    header.setUint8(2, COMPRESSED);
    header.setUint16(3, blockLength);
    header.setUint16(5, content.length);
    return COMPRESSED_HEADER_BYTES + blockLength;
  }

  header.setUint8(2, STORED);
  header.setUint16(3, content.length);
  output.set(content, STORED_HEADER_BYTES);
  return STORED_HEADER_BYTES + content.length;
}

export function encodeLzf(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const chunkCount = Math.max(1, Math.ceil(bytes.length / MAX_CHUNK_BYTES));
  const longestChunk = maxBlockLength(Math.min(bytes.length, MAX_CHUNK_BYTES));
  const output = new Uint8Array(chunkCount * (COMPRESSED_HEADER_BYTES + longestChunk));

  let written = 0;
  for (let index = 0; index < chunkCount; index += 1) {
    const content = bytes.subarray(index * MAX_CHUNK_BYTES, (index + 1) * MAX_CHUNK_BYTES);
    written += writeChunk(content, output.subarray(written));
  }
  return output.slice(0, written);
}

interface Chunk {
  isCompressed: boolean;
  /** Where the content lies in the stream. */
  start: number;
  end: number;
  decodedLength: number;
}

function readHeader(stream: DataView, offset: number): Chunk {
  const left = stream.byteLength - offset;
  if (left >= 2 && stream.getUint16(offset) !== SIGNATURE) {
    throw brokenStream('a chunk does not start with "ZV"', offset);
  }
  if (left < STORED_HEADER_BYTES) throw brokenStream('a header is cut short', offset);

  const type = stream.getUint8(offset + 2);
  if (type !== STORED && type !== COMPRESSED) {
    throw brokenStream(`${type} is not a chunk type`, offset);
  }

  const isCompressed = type === COMPRESSED;
  const length = stream.getUint16(offset + 3);
  const start = offset + (isCompressed ? COMPRESSED_HEADER_BYTES : STORED_HEADER_BYTES);
  if (start + length > stream.byteLength) throw brokenStream('a chunk is cut short', offset);

  const decodedLength = isCompressed ? stream.getUint16(offset + 5) : length;
  return { isCompressed, start, end: start + length, decodedLength };
}

function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const stream = viewOf(bytes);
  let offset = 0;
  while (offset < bytes.length) {
    const chunk = readHeader(stream, offset);
    yield chunk;
    offset = chunk.end;
  }
}

/** Refuses a stream whose headers announce more than `maxBytes` before it allocates anything. */
export function decodeLzf(bytes: Uint8Array, maxBytes = Infinity): Uint8Array<ArrayBuffer> {
  let total = 0;
  for (const chunk of chunksOf(bytes)) {
    total += chunk.decodedLength;
    if (total > maxBytes) {
      throw new LzfTooLargeError(`The LZF stream decodes to more than ${maxBytes} bytes.`);
    }
  }

  const output = new Uint8Array(total);
  let written = 0;
  for (const { isCompressed, start, end, decodedLength } of chunksOf(bytes)) {
    const content = bytes.subarray(start, end);
    if (isCompressed) {
      const fault = expandBlock(content, output.subarray(written, written + decodedLength));
      if (fault) throw brokenStream(fault.cause, start + fault.offset);
    } else {
      output.set(content, written);
    }
    written += decodedLength;
  }
  return output;
}
