import { FileError } from './file-error.ts';

export interface DecodedText {
  text: string;
  /** True when the file was not Unicode and Windows-1252 was assumed. */
  isEncodingAssumed: boolean;
}

const BYTE_ORDER_MARKS = new Map([
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]);

export function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function isKnownEncoding(name: string): boolean {
  try {
    return new TextDecoder(name).encoding !== '';
  } catch {
    return false;
  }
}

/** Without a byte-order mark, UTF-16 shows by the zero byte beside a Latin first letter. */
function markedEncodingOf(bytes: Uint8Array): string | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (startsWith(bytes, mark)) return encoding;
  }
  if (bytes[1] === 0) return 'utf-16le';
  return bytes[0] === 0 ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | null {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Streaming avoids a shortcut in Node 20 that reads Windows-1252 as Latin-1 and loses the €.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

/** What the file itself marks counts for more than `chosenEncoding`. */
export function decodeText(bytes: Uint8Array, chosenEncoding?: string): DecodedText {
  const encoding = markedEncodingOf(bytes) ?? chosenEncoding;
  const certain = decodeAs(encoding ?? 'utf-8', bytes);
  const text = certain ?? (encoding === undefined ? decodeAs('windows-1252', bytes) : null);
  if (text === null) {
    throw new FileError(`The file is not valid ${encoding}. Save it again as CSV in UTF-8.`);
  }
  if (text.includes('\0')) {
    throw new FileError('This is not text in UTF-8 or UTF-16. Choose a CSV, TSV or xlsx file.');
  }
  return { text, isEncodingAssumed: certain === null };
}
