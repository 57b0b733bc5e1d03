import { stat } from 'node:fs/promises';
import { unpackFolder } from '../../files/zip/folder-archive.ts';
import { importProject, type ImportMode } from '../../studio/import/import-project.ts';
import { readTableHere } from '../../studio/import/read-table.ts';
import { sourceOf, type FileSource } from '../../studio/project/source.ts';
import { problemsOf, type Report } from '../../studio/report.ts';
import { CommandError } from '../command-error.ts';
import { interruption, signedIn } from '../connection.ts';
import { DRY_RUN_ADVICE, type ImportFlags } from '../import/flags.ts';
import { readWhole } from '../read-whole.ts';
import { readFolder } from './folder.ts';
import { printReport } from './print-report.ts';

const PROJECT_FLAGS = new Set(['url', 'partition', 'user', 'dryRun']);

function refuseTableFlags(flags: ImportFlags): void {
  const name = Object.keys(flags).find((flag) => !PROJECT_FLAGS.has(flag));
  const spelled = name?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (spelled) throw new CommandError(`--${spelled} is for a single file, not for a project.`);
}

async function openProject(location: string): Promise<FileSource> {
  if ((await stat(location)).isDirectory()) return readFolder(location);
  return sourceOf(unpackFolder(await readWhole(location)));
}

async function checkingMode(): Promise<ImportMode> {
  const { inspectCode } = await import('../../server/studio/inspect-code.ts');
  return { kind: 'check', inspector: async (elements) => inspectCode(elements) };
}

export async function importProjectAt(location: string, flags: ImportFlags): Promise<void> {
  refuseTableFlags(flags);
  const source = await openProject(location);
  const run = (mode: ImportMode): Promise<Report> =>
    importProject(source, { mode, readTable: readTableHere, signal: interruption() });
  const report = flags.dryRun
    ? await run(await checkingMode())
    : await signedIn(flags, (client) => run({ kind: 'store', client }), DRY_RUN_ADVICE);

  printReport(report, flags.dryRun === true);
  if (report.stop || problemsOf(report).length > 0) process.exitCode = 1;
}
