/** A partition's folder within the server's backup folder. No name from a request goes into a path. */
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import type { BackupFile } from '../../../protocol/commands/backups.ts';
import { toDateTime } from '../../../protocol/dates.ts';
import type { Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { sameName, titleOfDefinition } from '../definitions/fields.ts';
import type { Catalogue, Deployed } from '../storage/catalogue.ts';

const BACKUP_FILE = /^d[sm]_.*\.csv$/;
/** With a name after it, this stays within the 255 bytes that most systems allow. */
const LABEL_LETTERS = 45;

/** Those that this process is writing or reading. */
const busyFolders = new Set<string>();

function safeName(text: string): string {
  return text.normalize('NFC').replace(/[^\p{L}\p{N}_-]/gu, '_');
}

function stemOf(collection: Deployed): string {
  if (collection.code === 'DMDS') return `ds_${collection.uniqueName}`;
  return `dm_${Array.from(safeName(titleOfDefinition(collection)))
    .slice(0, LABEL_LETTERS)
    .join('')}`;
}

/** A datamart's file is named by its label, and by its name too where two labels would give one file. */
export function fileNameOf(collection: Deployed, catalogue: Catalogue): string {
  const stem = stemOf(collection);
  const isShared = catalogue.some((other) => other !== collection && sameName(stemOf(other), stem));
  return isShared ? `${stem}.${collection.uniqueName}.csv` : `${stem}.csv`;
}

export function folderOf({ backupFolder, user }: Context): string {
  if (backupFolder !== undefined) return path.join(backupFolder, safeName(user.partitionName));
  throw new Refusal('This server has no backup folder. Start it with --backup-folder.');
}

/** Such as ENOSPC, if the file system raised the error. */
function fileErrorCode(error: unknown): string | null {
  return error instanceof Error && 'syscall' in error && 'code' in error
    ? String(error.code)
    : null;
}

/** One export or import at a time. */
export async function usingFolder<Result>(
  context: Context,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = folderOf(context);
  if (busyFolders.has(folder)) throw new Refusal('An export or an import is already under way.');
  busyFolders.add(folder);
  try {
    return await work(folder);
  } catch (error) {
    const code = fileErrorCode(error);
    throw code ? new Refusal(`The server cannot use its backup folder (${code}).`) : error;
  } finally {
    busyFolders.delete(folder);
  }
}

/** Links are passed over, since they could lead out of the folder. */
export async function listFiles(folder: string, catalogue: Catalogue): Promise<BackupFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    if (fileErrorCode(error) === 'ENOENT') return [];
    throw error;
  });
  const labels = new Map(
    catalogue.map((each) => [fileNameOf(each, catalogue), titleOfDefinition(each)]),
  );
  const names = entries
    .filter((entry) => entry.isFile() && BACKUP_FILE.test(entry.name))
    .map(({ name }) => name);
  return Promise.all(
    names.toSorted().map(async (fileName) => {
      const { size, mtime } = await stat(path.join(folder, fileName));
      const writtenAt = toDateTime(mtime.getTime()) ?? '';
      return { fileName, label: labels.get(fileName) ?? null, bytes: size, writtenAt };
    }),
  );
}
