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

const REPLACEMENT = '\ufffd';
/** Text in other encodings is valid UTF-8 here and there by chance, but less often than this. */
const SOUND_PER_STRAY = 2;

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

/** Read as Windows-1252, UTF-8 with one stray byte would have every accent garbled. */
function checkNotDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  let lead = 0;
  for (const [character] of text.matchAll(/[^\p{ASCII}]/gu)) {
    lead += character === REPLACEMENT ? -SOUND_PER_STRAY : 1;
  }
  if (lead <= 0) return;
  const line = text.slice(0, text.indexOf(REPLACEMENT)).split(/\r\n?|\n/).length;
  throw new FileError(
    `Line ${line} has a character that is not UTF-8, unlike the rest. Retype it.`,
  );
}

/** What the file itself marks counts for more than `chosenEncoding`. */
export function decodeText(bytes: Uint8Array, chosenEncoding?: string): DecodedText {
  const encoding = markedEncodingOf(bytes) ?? chosenEncoding;
  const certain = decodeAs(encoding ?? 'utf-8', bytes);
  if (certain === null && encoding === undefined) checkNotDamagedUtf8(bytes);
  const text = certain ?? (encoding === undefined ? decodeAs('windows-1252', bytes) : null);
  if (text === null) {
    throw new FileError(`The file is not valid ${encoding}. Save it again as CSV in UTF-8.`);
  }
  if (text.includes('\0')) {
    throw new FileError('This is not text in UTF-8 or UTF-16. Choose a CSV, TSV or xlsx file.');
  }
  return { text, isEncodingAssumed: certain === null };
}
