/** Finds the stored rows that a file may be about. */
import { allOf, where, type Criteria, type Row, type Scalar } from '../../client/index.ts';
import { readPages } from '../../client/pages.ts';
import { identityOf, type FileRow } from '../../files/rows.ts';
import { Limits } from '../../protocol/limits.ts';
import type { RowCommands, Table } from '../table.ts';
import { batchesOf, mostBytesOf } from './batches.ts';

export interface FileContent {
  fieldNames: readonly string[];
  rows: readonly FileRow[];
}

export interface Controls {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

const PAGE_ROWS = 10_000;
const KEY_BATCHES = { count: PAGE_ROWS, bytes: Limits.bodyBytes / 2, bytesOf: mostBytesOf };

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
  commands: RowCommands,
  content: FileContent,
  { signal, onProgress }: Controls,
): Promise<Row[]> {
  const { totalRows } = await commands.fetch({ data: allOf(), endRow: 1 }, signal);
  if (totalRows === 0) return [];

  const fieldName = leadingField(table, content);
  const filters =
    totalRows !== null && totalRows <= Math.min(content.rows.length, PAGE_ROWS)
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
    const pages = readPages(
      (range) => commands.fetch({ ...range, data, resultFields }, signal),
      {},
      PAGE_ROWS,
    );
    for await (const page of pages) {
      for (const row of page.rows) byId.set(row.typedId, row);
    }
    onProgress?.((index + 1) / filters.length);
  }
  return [...byId.values()];
}
