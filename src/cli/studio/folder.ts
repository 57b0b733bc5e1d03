/** A project on disk. Symbolic links are never followed, so nothing outside it is reached. */
import { mkdir, readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { isClutter } from '../../files/zip/clutter.ts';
import { linkRefusal } from '../../files/zip/folder-archive.ts';
import type { ExportedProject } from '../../studio/export/export-project.ts';
import type { FileSource } from '../../studio/project/source.ts';
import { isWithinType } from '../../studio/types/index.ts';
import { readWhole } from '../read-whole.ts';

interface Listing {
  files: string[];
  links: string[];
}

type Filter = (name: string) => boolean;

async function list(root: string, isWanted: Filter, folder = ''): Promise<Listing> {
  const listing: Listing = { files: [], links: [] };
  for (const entry of await readdir(path.join(root, folder), { withFileTypes: true })) {
    const name = folder + entry.name;
    if (isClutter(name) || !isWanted(name)) continue;
    if (entry.isSymbolicLink()) listing.links.push(name);
    if (entry.isFile()) listing.files.push(name);
    if (!entry.isDirectory()) continue;
    const inner = await list(root, isWanted, `${name}/`);
    listing.files = listing.files.concat(inner.files);
    listing.links.push(...inner.links);
  }
  return listing;
}

async function listFiles(root: string, isWanted: Filter = () => true): Promise<string[]> {
  const { files, links } = await list(root, isWanted);
  const link = links.find(isWithinType);
  if (link) throw linkRefusal(link);
  return files;
}

export async function readFolder(root: string): Promise<FileSource> {
  return { paths: await listFiles(root), read: (file) => readWhole(path.join(root, file)) };
}

/** Also removes the folders that this leaves empty. */
async function remove(root: string, file: string): Promise<void> {
  await rm(path.join(root, file));
  for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder)) {
    if ((await readdir(path.join(root, folder))).length > 0) return;
    await rmdir(path.join(root, folder));
  }
}

/** Leaves a file that is already right untouched. `stale` files are removed only with `prune`. */
export async function writeFolder(
  root: string,
  { files, isStale }: ExportedProject,
  { prune = false } = {},
): Promise<{ writtenCount: number; stale: string[] }> {
  await mkdir(root, { recursive: true });
  const existing = new Set(await listFiles(root, isWithinType));
  // Removing comes first, because a name that changed only in case may be the same file.
  const stale = [...existing].filter(isStale).sort();
  for (const file of prune ? stale : []) await remove(root, file);

  let writtenCount = 0;
  for (const [file, content] of files) {
    const target = path.join(root, file);
    if (existing.has(file) && (await readFile(target)).equals(content)) continue;
    await mkdir(path.dirname(target), { recursive: true });
    await writeFile(target, content);
    writtenCount += 1;
  }
  return { writtenCount, stale };
}
