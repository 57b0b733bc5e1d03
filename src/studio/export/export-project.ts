import type { Client } from '../../client/index.ts';
import type { Files } from '../../files/zip/folder-archive.ts';
import type { Controls } from '../../tables/import/stored-rows.ts';
import { compareText } from '../project/source.ts';
import type { Skip } from '../report.ts';
import { OBJECT_TYPES, typeOwning } from '../types/index.ts';
import { ExportRun } from './export-run.ts';

export interface ExportedProject {
  /** In the order of their paths. */
  files: Files;
  skipped: Skip[];
  /** Whether a file of an earlier export stands for something that no longer exists. */
  isStale: (path: string) => boolean;
}

/** The same content gives the same files, whatever its ids, dates and order of entry. */
export async function exportProject(
  client: Client,
  { signal, onProgress }: Controls = {},
): Promise<ExportedProject> {
  const run = new ExportRun(client, signal);
  for (const [index, type] of OBJECT_TYPES.entries()) {
    onProgress?.(index / OBJECT_TYPES.length);
    await type.export(run);
  }
  const files = new Map([...run.files].sort(([left], [right]) => compareText(left, right)));
  const isKept = (path: string): boolean =>
    run.kept.some((kept) => `${path}/`.startsWith(`${kept}/`));
  return {
    files,
    skipped: run.skipped,
    isStale: (path) => typeOwning(path) !== undefined && !files.has(path) && !isKept(path),
  };
}
