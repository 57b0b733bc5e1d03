import { readFile, stat } from 'node:fs/promises';
import { checkFileSize } from '../files/limits.ts';

/** A file past the limit is refused before it is read. */
export async function readWhole(file: string): Promise<Uint8Array> {
  checkFileSize((await stat(file)).size);
  return readFile(file);
}
