import { FileError } from './file-error.ts';

export interface DecodedText {
  text: string;
  /** True when the file was not Unicode and Windows-1252 was assumed. */
  isEncodingAssumed: boolean;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** Without a byte-order mark, UTF-16 shows by the zero byte beside a Latin first letter. */
function unicodeEncodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe]) || bytes[1] === 0) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff]) || bytes[0] === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): DecodedText {
  try {
    const decoder = new TextDecoder(unicodeEncodingOf(bytes), { fatal: true });
    return { text: decoder.decode(bytes), isEncodingAssumed: false };
  } catch {
    // Streaming avoids a shortcut in Node 20 that reads this encoding as Latin-1 and loses the €.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    return { text, isEncodingAssumed: true };
  }
}

export function decodeText(bytes: Uint8Array): DecodedText {
  if (startsWith(bytes, ZIP) || startsWith(bytes, OLD_EXCEL)) {
    throw new FileError('This is a workbook or an archive. Save the sheet as CSV and upload that.');
  }
  const decoded = decode(bytes);
  if (decoded.text.includes('\0'))
    throw new FileError('This is not a text file. Upload a CSV file.');
  return decoded;
}
