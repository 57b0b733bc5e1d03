import { lstatSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { packFolder } from '../../files/zip/folder-archive.ts';
import { exportProject } from '../../studio/export/export-project.ts';
import { signedIn, type ConnectionFlags } from '../connection.ts';
import { counted } from '../counted.ts';
import { writeFolder } from './folder.ts';
import { printSkipped } from './print-report.ts';

export interface ExportFlags extends ConnectionFlags {
  prune?: boolean;
}

/** Where Studio puts the type folders of a new project. */
const SOURCE_FOLDER = 'pricefxSrc';

/** Everything is read before anything is written, so a failure leaves the folder as it was. */
export async function exportProjectTo(location: string, flags: ExportFlags): Promise<void> {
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
  const { writtenCount, stale } = await writeFolder(root, project, flags);
  for (const file of stale)
    console.log(`${flags.prune ? 'Removed' : 'Not in the export:'} ${file}`);
  console.log(`${size} in ${root}: ${writtenCount} written.`);
  if (stale.length > 0 && !flags.prune) {
    console.log(
      `--prune removes the ${counted(stale.length, 'file')} that the export does not have.`,
    );
  }
}
