/** A table's CSV file, through the reader and the importer that every table has. */
import { allOf, type Client, type Criteria } from '../../client/index.ts';
import { unmatchedHeadings } from '../../files/match-columns.ts';
import { byLine, countLines, reasonOf } from '../../files/rows.ts';
import type { Target } from '../../files/target.ts';
import { planImport } from '../../tables/import/plan.ts';
import { runImport } from '../../tables/import/run.ts';
import type { RowSource } from '../../tables/import/stored-rows.ts';
import { targetOf } from '../../tables/import/target.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { RowCommands, Table } from '../../tables/table.ts';
import type { ObjectImport, TableReading } from '../import/object-import.ts';
import { ProblemError } from '../project/project.ts';

export interface RowFile {
  path: string;
  table: Table;
  /** Studio's headings by field name, where they differ. */
  headings?: Readonly<Record<string, string>>;
  /** The stored rows that the file stands for, if not all. */
  scope?: Criteria;
}

/** Columns go by name alone, and a key that looks like a date stays as logics spell it. */
function studioTarget({ table, headings }: RowFile): Target {
  const target = targetOf(table);
  const fields = target.fields.map((field) => ({
    ...field,
    title: field.name,
    label: headings?.[field.name],
    mayHoldDays: false,
  }));
  return { ...target, fields };
}

/** Null if there is no such file, or an empty one. A file that cannot be read fails its object. */
export async function readRowFile(run: ObjectImport, file: RowFile): Promise<TableReading | null> {
  const { project, readTable } = run.context;
  const bytes = project.has(file.path) ? await project.bytes(file.path) : null;
  if (!bytes?.length) return null;

  const reading = await readTable(bytes, studioTarget(file)).catch((error: unknown) => {
    // An error from a worker has kept its name, but not its class.
    const isAboutFile = error instanceof Error && error.name === 'FileError';
    throw isAboutFile ? project.fault(file.path, error.message) : error;
  });
  if (reading.problem !== null) throw project.fault(file.path, reading.problem);
  const [question] = reading.questions;
  if (question) {
    const { heading, text, line } = question;
    const message = `${heading}: "${text}" is ambiguous. Write 1234.5 and 2031-07-31.`;
    throw new ProblemError({ file: project.locate(file.path), line, message });
  }
  const unmatched = unmatchedHeadings(reading.columns);
  if (unmatched.length > 0) {
    run.skip(file.path, `These columns match no field: ${unmatched.join(', ')}.`);
  }
  return reading;
}

const EMPTY_TABLE: RowSource = {
  fetch: () => Promise.resolve({ rows: [], startRow: 0, totalRows: 0 }),
  load: true,
};

function commandsFor({ table, scope }: RowFile, client: Client): RowCommands {
  const commands = rowCommands(client, table.address);
  // Whole rows, because the file may have a column that the stored table does not have yet.
  const fetch: RowCommands['fetch'] = (query, signal) =>
    commands.fetch({ ...query, resultFields: [], data: allOf(scope ?? null, query.data) }, signal);
  return { ...commands, fetch };
}

/** `isStored` is false for a table that does not exist until the project is imported. */
export async function putRows(
  run: ObjectImport,
  file: RowFile,
  reading: TableReading | null,
  isStored: boolean,
): Promise<void> {
  if (!reading) return;
  const { client, writer } = run.context;
  const { path, table } = file;
  const source = client && isStored ? commandsFor(file, client) : EMPTY_TABLE;
  const plan = await planImport(table, source, reading, { signal: run.controls.signal });
  const outcome = writer && (await runImport(table, commandsFor(file, writer), plan, run.controls));

  const refused = outcome?.rejections ?? [];
  const rejections = byLine([...reading.rejections, ...plan.rejections, ...refused]);
  for (const rejection of rejections) {
    run.complain({ file: path, line: rejection.line, message: reasonOf(rejection) });
  }
  const tally = {
    new: outcome?.addedCount ?? plan.newCount,
    changed: outcome?.changedCount ?? plan.changedCount,
    unchanged: plan.unchangedCount + reading.repeatCount,
  };
  run.noteRows(tally, countLines(rejections));
  if (outcome?.stop) throw outcome.stop.error ?? new Error('The import was stopped.');
}
