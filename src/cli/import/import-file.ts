import { writeFile } from 'node:fs/promises';
import { createClient, PricedeskError, stringifyJson, type Client } from '../../client/index.ts';
import { FileError } from '../../files/file-error.ts';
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
import { CommandError } from '../command-error.ts';
import { bareTable, checkTableFlag, findTable } from './find-table.ts';
import type { ImportFlags } from './options.ts';
import { openSheet, readForTable } from './read-file.ts';

interface Result {
  table: Table;
  reading: Reading;
  rejections: readonly Rejection[];
}

const REJECTIONS_SHOWN = 50;

function formatRows(count: number): string {
  return count === 1 ? '1 row' : `${count} rows`;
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

  // Ctrl+C lets the batch that is under way finish, so that the report is exact.
  const interruption = new AbortController();
  process.once('SIGINT', () => interruption.abort());
  const outcome = await runImport(table, commands, plan, { signal: interruption.signal });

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

async function signInAndStore(sheet: Sheet, flags: ImportFlags): Promise<Result> {
  const password = process.env.PRICEDESK_PASSWORD;
  if (!password) {
    const advice = '--dry-run needs no server.';
    throw new CommandError(`Set PRICEDESK_PASSWORD to the password of ${flags.user}. ${advice}`);
  }
  // Protocol v1 needs no key, so it works with any server.
  const client = createClient({
    baseUrl: flags.url.href,
    partition: flags.partition,
    protocol: 'v1',
  });
  try {
    await client.signIn({ username: flags.user, password });
    return await storeRows(client, sheet, flags);
  } finally {
    client.close();
  }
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
  try {
    checkTableFlag(flags);
    const sheet = await openSheet(file, flags);
    const result = flags.dryRun ? printRows(sheet, flags) : await signInAndStore(sheet, flags);
    await reportRejections(sheet, result, flags.rejected);
  } catch (error) {
    const isFromFileSystem = error instanceof Error && 'syscall' in error;
    if (error instanceof FileError || error instanceof PricedeskError || isFromFileSystem) {
      throw new CommandError(error.message, { cause: error });
    }
    throw error;
  }
}
