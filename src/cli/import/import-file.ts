import { writeFile } from 'node:fs/promises';
import { stringifyJson, type Client } from '../../client/index.ts';
import type { Reading } from '../../files/read-rows.ts';
import { byLine, countLines, reasonOf, type Rejection } from '../../files/rows.ts';
import type { Sheet } from '../../files/sheet.ts';
import { writeRejected } from '../../files/write-rejected.ts';
import { describeStop } from '../../tables/import/describe-stop.ts';
import { planImport } from '../../tables/import/plan.ts';
import { runImport } from '../../tables/import/run.ts';
import { targetOf } from '../../tables/import/target.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import { interruption, signedIn } from '../connection.ts';
import { counted } from '../counted.ts';
import { bareTable, checkTableFlag, findTable } from './find-table.ts';
import { DRY_RUN_ADVICE, type ImportFlags } from './flags.ts';
import { openSheet, readForTable } from './read-file.ts';

interface Result {
  table: Table;
  reading: Reading;
  rejections: readonly Rejection[];
}

const REJECTIONS_SHOWN = 50;

function formatRows(count: number): string {
  return counted(count, 'row');
}

function printRows(sheet: Sheet, flags: ImportFlags): Result {
  const table = bareTable(sheet, flags);
  const reading = readForTable(sheet, targetOf(table), flags);
  // In the table's order, so that the order of the file's columns does not show.
  const columns = table.fields
    .map(({ name }) => ({ name, at: reading.fieldNames.indexOf(name) }))
    .filter(({ at }) => at >= 0);
  const objects = reading.rows.map(({ values }) =>
    stringifyJson(Object.fromEntries(columns.map(({ name, at }) => [name, values[at]]))),
  );
  console.log(`[\n${objects.join(',\n')}\n]`);
  return { table, reading, rejections: reading.rejections };
}

async function storeRows(client: Client, sheet: Sheet, flags: ImportFlags): Promise<Result> {
  const table = await findTable(client, sheet, flags);
  const reading = readForTable(sheet, targetOf(table), flags);
  const commands = rowCommands(client, table.address);
  const plan = await planImport(table, commands, reading);
  const outcome = await runImport(table, commands, plan, { signal: interruption() });

  const rejections = byLine([...reading.rejections, ...plan.rejections, ...outcome.rejections]);
  const counts = [
    `${outcome.addedCount} new`,
    `${outcome.changedCount} changed`,
    `${plan.unchangedCount + reading.repeatCount} unchanged`,
    `${countLines(rejections)} rejected`,
  ];
  console.log(`${table.title}: ${counts.join(', ')}.`);
  if (outcome.stop) {
    console.error(outcome.stop.error?.message ?? 'The import was cancelled.');
    console.error(describeStop(outcome.stop, formatRows));
    process.exitCode = 1;
  }
  return { table, reading, rejections };
}

async function reportRejections(sheet: Sheet, result: Result, file?: string): Promise<void> {
  const { table, reading, rejections } = result;
  if (rejections.length === 0) return;
  process.exitCode = 1;
  for (const rejection of rejections.slice(0, REJECTIONS_SHOWN)) {
    console.error(`Line ${rejection.line}${rejection.column ? ',' : ':'} ${reasonOf(rejection)}`);
  }
  const summary = `Rejected: ${formatRows(countLines(rejections))}.`;
  if (file === undefined) {
    console.error(`${summary} --rejected FILE saves them all with their reasons.`);
    return;
  }
  const content = writeRejected(sheet, reading, targetOf(table), rejections);
  await writeFile(file, new Uint8Array(await content.arrayBuffer()));
  console.error(`${summary} Correct them in ${file} and import that.`);
}

export async function importFile(file: string, flags: ImportFlags): Promise<void> {
  checkTableFlag(flags);
  const sheet = await openSheet(file, flags);
  const result = flags.dryRun
    ? printRows(sheet, flags)
    : await signedIn(flags, (client) => storeRows(client, sheet, flags), DRY_RUN_ADVICE);
  await reportRejections(sheet, result, flags.rejected);
}
