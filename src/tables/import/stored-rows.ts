/** Finds the stored rows that a file may be about. */
import { batchesOf, mostBytesOf } from '../../client/batches.ts';
import { allOf, where, type Criteria, type Row, type Scalar } from '../../client/index.ts';
import { identityOf, type FileRow } from '../../files/rows.ts';
import { Limits } from '../../protocol/limits.ts';
import { fetchRows } from '../fetch-rows.ts';
import type { RowCommands, Table } from '../table.ts';

export interface FileContent {
  fieldNames: readonly string[];
  rows: readonly FileRow[];
}

/** Planning only reads. Of `load` it needs to know whether the table has it. */
export type RowSource = Pick<RowCommands, 'fetch'> & { load?: RowCommands['load'] | true };

export interface Controls {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** A table this small is read whole sooner than it is searched. */
const SMALL_TABLE_ROWS = 10_000;
const KEY_BATCHES = { count: 5000, bytes: Limits.bodyBytes / 2, bytesOf: mostBytesOf };

/** The key's first field, or the file's first where the table has no key. */
function leadingField(table: Table, { fieldNames }: FileContent): string {
  const preferred = [...table.businessKey, ...table.fields.map(({ name }) => name)];
  return preferred.find((name) => fieldNames.includes(name)) ?? '';
}

function distinctValues({ fieldNames, rows }: FileContent, name: string): Scalar[] {
  const position = fieldNames.indexOf(name);
  const byIdentity = new Map<string, Scalar>();
  for (const { values } of rows) {
    const value = values[position] ?? null;
    byIdentity.set(identityOf([value]), value);
  }
  return [...byIdentity.values()];
}

/** Matches the file's rows by their first key field. */
export function criteriaOfRows(table: Table, content: FileContent): Criteria {
  const name = leadingField(table, content);
  return where.inSet(
    name,
    distinctValues(content, name).filter((value) => value !== null),
  );
}

export async function fetchStoredRows(
  table: Table,
  commands: RowSource,
  content: FileContent,
  { signal, onProgress }: Controls,
): Promise<Row[]> {
  const { totalRows } = await commands.fetch({ data: allOf(), endRow: 1 }, signal);
  if (totalRows === 0) return [];

  const fieldName = leadingField(table, content);
  const filters =
    totalRows !== null && totalRows <= Math.min(content.rows.length, SMALL_TABLE_ROWS)
      ? [allOf()]
      : [...batchesOf(distinctValues(content, fieldName), KEY_BATCHES)].map((value): Criteria => ({
          fieldName,
          operator: 'inSet',
          value,
        }));
  // A row that can only be updated is sent back whole, as its old values.
  const resultFields = commands.load ? ['typedId', 'version', ...content.fieldNames] : [];

  // A filter on an untyped field can match a row twice, as the text 7 and as the number.
  const byId = new Map<string, Row>();
  for (const [index, data] of filters.entries()) {
    const rows = await fetchRows(commands, { data, resultFields }, signal);
    for (const row of rows) byId.set(row.typedId, row);
    onProgress?.((index + 1) / filters.length);
  }
  return [...byId.values()];
}
