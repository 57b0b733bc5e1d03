/** What an archive's directory says of its entries, and fflate does not pass on. */
import { strFromU8 } from 'fflate';

export interface ZipEntry {
  path: string;
  checksum: number;
  isLink: boolean;
  isEncrypted: boolean;
}

const END = { signature: 0x06_05_4b_50, startAt: 16, length: 22 };
const ZIP64_LOCATOR = { signature: 0x07_06_4b_50, endAt: 8, length: 20 };
const ZIP64_START_AT = 48;
const ENTRY = {
  signature: 0x02_01_4b_50,
  flagsAt: 8,
  checksumAt: 16,
  nameLengthAt: 28,
  extraLengthAt: 30,
  commentLengthAt: 32,
  unixModeAt: 40,
  length: 46,
};
const UNIX_MODE = { kindMask: 0o17_0000, link: 0o12_0000 };

function startOfDirectory(view: DataView): number {
  let end = view.byteLength - END.length;
  while (view.getUint32(end, true) !== END.signature) end -= 1;
  const locator = end - ZIP64_LOCATOR.length;
  if (locator < 0 || view.getUint32(locator, true) !== ZIP64_LOCATOR.signature) {
    return view.getUint32(end + END.startAt, true);
  }
  return view.getUint32(view.getUint32(locator + ZIP64_LOCATOR.endAt, true) + ZIP64_START_AT, true);
}

/** Many programs write UTF-8 without saying so, and some on Windows write backslashes. */
function pathOf(name: Uint8Array): string {
  const text = strFromU8(name);
  return (text.includes('\ufffd') ? strFromU8(name, true) : text).replaceAll('\\', '/');
}

/** In the order in which fflate visits them. Throws a `RangeError` if the archive is damaged. */
export function readDirectory(archive: Uint8Array): ZipEntry[] {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const entries: ZipEntry[] = [];
  let at = startOfDirectory(view);
  const shortAt = (offset: number): number => view.getUint16(at + offset, true);

  while (view.getUint32(at, true) === ENTRY.signature) {
    const nameEnd = at + ENTRY.length + shortAt(ENTRY.nameLengthAt);
    entries.push({
      path: pathOf(archive.subarray(at + ENTRY.length, nameEnd)),
      checksum: view.getUint32(at + ENTRY.checksumAt, true),
      isLink: (shortAt(ENTRY.unixModeAt) & UNIX_MODE.kindMask) === UNIX_MODE.link,
      isEncrypted: (shortAt(ENTRY.flagsAt) & 1) === 1,
    });
    at = nameEnd + shortAt(ENTRY.extraLengthAt) + shortAt(ENTRY.commentLengthAt);
  }
  return entries;
}
