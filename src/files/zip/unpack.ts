import { unzipSync, type UnzipFileInfo } from 'fflate';
import { FileError } from '../file-error.ts';
import { FileLimits } from '../limits.ts';
import { checksumOf } from './checksum.ts';
import { readDirectory, type ZipEntry } from './directory.ts';

/** How each kind of archive words its refusals. */
export interface ZipRefusals {
  damaged: () => FileError;
  tooLarge: () => FileError;
  /** Of all the entries, where that is less than any file may unpack to. */
  mostBytes?: number;
}

/** An entry is later given only the room that it declares here. */
function checkSize(archive: Uint8Array, refusals: ZipRefusals): void {
  let total = 0;
  function count({ originalSize, size }: UnzipFileInfo): boolean {
    total += Math.max(originalSize, size);
    if (total > (refusals.mostBytes ?? FileLimits.unpackedBytes)) throw refusals.tooLarge();
    return false;
  }
  unzipSync(archive, { filter: count });
}

function unpackChecked(
  archive: Uint8Array,
  isWanted: (entry: ZipEntry) => boolean,
  refusals: ZipRefusals,
): Map<string, Uint8Array> {
  checkSize(archive, refusals);
  const directory = readDirectory(archive).values();
  const wanted = new Map<string, ZipEntry>();
  const unpacked = unzipSync(archive, {
    filter({ name }) {
      const { value: entry } = directory.next();
      if (!entry) throw refusals.damaged();
      if (!isWanted(entry)) return false;
      wanted.set(name, entry);
      return true;
    },
  });

  const files = new Map<string, Uint8Array>();
  for (const [name, { path, checksum }] of wanted) {
    const bytes = unpacked[name];
    // fflate unpacks a damaged entry without a word, and its digits may then be other digits.
    if (!bytes || checksumOf(bytes) !== checksum) throw refusals.damaged();
    files.set(path, bytes);
  }
  return files;
}

/** The wanted entries by path. `isWanted` may refuse the archive with a `FileError`. */
export function unpack(
  archive: Uint8Array,
  isWanted: (entry: ZipEntry) => boolean,
  refusals: ZipRefusals,
): Map<string, Uint8Array> {
  try {
    return unpackChecked(archive, isWanted, refusals);
  } catch (error) {
    throw error instanceof FileError ? error : refusals.damaged();
  }
}
