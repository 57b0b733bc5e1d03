import type { Files } from '../../files/zip/folder-archive.ts';

/** The files of a folder or an archive. Paths have forward slashes. */
export interface FileSource {
  paths: readonly string[];
  read: (path: string) => Promise<Uint8Array>;
}

export function sourceOf(files: Files): FileSource {
  return {
    paths: [...files.keys()],
    read: (path) => Promise.resolve(files.get(path) ?? new Uint8Array()),
  };
}

/** The same on every machine, unlike the order of a locale. */
export function compareText(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}
