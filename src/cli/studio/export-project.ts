import { lstatSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { packFolder } from '../../files/zip/folder-archive.ts';
import { exportProject } from '../../studio/export/export-project.ts';
import { signedIn, type ConnectionFlags } from '../connection.ts';
import { counted } from '../counted.ts';
import { writeFolder } from './folder.ts';
import { printSkipped } from './print-report.ts';

/** Where Studio puts the type folders of a new project. */
const SOURCE_FOLDER = 'pricefxSrc';

/** Everything is read before anything is written, so a failure leaves the folder as it was. */
export async function exportProjectTo(location: string, flags: ConnectionFlags): Promise<void> {
  const project = await signedIn(flags, exportProject);
  const size = counted(project.files.size, 'file');
  printSkipped(project.skipped);
  if (/\.zip$/i.test(location)) {
    await writeFile(location, packFolder(project.files));
    console.log(`${location} holds ${size}.`);
    return;
  }
  const inner = path.join(location, SOURCE_FOLDER);
  const root = lstatSync(inner, { throwIfNoEntry: false })?.isDirectory() ? inner : location;
  const { writtenCount, removed } = await writeFolder(root, project);
  for (const file of removed) console.log(`Removed ${file}`);
  console.log(`${size} in ${root}: ${writtenCount} written, ${removed.length} removed.`);
}
