/** A folder of files as a zip archive. */
import { zipSync } from 'fflate';
import { startsWith } from '../decode-text.ts';
import { FileError } from '../file-error.ts';
import { checkFileSize, UNPACKED_LIMIT } from '../limits.ts';
import { isClutter } from './clutter.ts';
import type { ZipEntry } from './directory.ts';
import { unpack, type ZipRefusals } from './unpack.ts';

/** Contents by path, with forward slashes. */
export type Files = ReadonlyMap<string, Uint8Array>;

const ZIP_START = [0x50, 0x4b];
const LEAVES_FOLDER = /^\/|^[a-z]:|(?:^|\/)\.\.(?:\/|$)/i;
/** One time for all entries, so that the same files make the same archive. */
const ENTRY_TIME = '2000-01-01T00:00:00';

const REFUSALS: ZipRefusals = {
  damaged: () => new FileError('The archive is damaged. Zip the folder again.'),
  tooLarge: () =>
    new FileError(`The archive unpacks to more than ${UNPACKED_LIMIT}. Leave large files out.`),
};

export function linkRefusal(path: string): FileError {
  return new FileError(`${path} is a symbolic link. Put what it points to in its place.`);
}

export function unpackFolder(archive: Uint8Array): Files {
  checkFileSize(archive.length);
  if (!startsWith(archive, ZIP_START)) throw new FileError('This file is not a zip archive.');
  const seen = new Set<string>();

  function isWanted({ path, isLink, isEncrypted }: ZipEntry): boolean {
    if (LEAVES_FOLDER.test(path)) {
      throw new FileError(`The entry ${path} points outside the archive. Zip the folder again.`);
    }
    if (path.endsWith('/') || isClutter(path)) return false;
    if (isLink) throw linkRefusal(path);
    if (isEncrypted) throw new FileError('The archive has a password. Zip the folder without one.');
    if (seen.has(path)) throw new FileError(`The archive holds ${path} twice.`);
    seen.add(path);
    return true;
  }
  return unpack(archive, isWanted, REFUSALS);
}

export function packFolder(files: Files): Uint8Array<ArrayBuffer> {
  return new Uint8Array(zipSync(Object.fromEntries(files), { mtime: ENTRY_TIME }));
}
