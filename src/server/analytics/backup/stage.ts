/** Checks a file and copies it into a table of its own, piece by piece, where it harms nothing yet. */
import { createReadStream } from 'node:fs';
import path from 'node:path';
import { sql } from 'kysely';
import { readCsvPieces } from '../../../files/csv-stream.ts';
import { FileError } from '../../../files/file-error.ts';
import { quote } from '../../../protocol/fields.ts';
import type { Json } from '../../../protocol/json.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import { inTransaction, type Context } from '../../context.ts';
import { asRefusal, Refusal } from '../../refusal.ts';
import { columnId } from '../../sql/compile/relation.ts';
import { insertSql } from '../../sql/tables/load.ts';
import { createStorage, type StoredTable } from '../../sql/tables/storage.ts';
import type { TableSpace } from '../../sql/tables/table-space.ts';
import { refreshStatistics } from '../../tables/statistics.ts';
import { fieldOf, type Table } from '../../tables/table.ts';
import { readValue } from '../../tables/values.ts';
import { fieldNamed, keyFields } from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { collectionTable } from '../storage/tables.ts';

const PIECE_BYTES = 1024 * 1024;
const STAGE = 'import';
const PLAIN_NUMBER = /^-?\d{1,999}(\.\d{1,999})?$/;

export interface Staged {
  collection: Deployed;
  fileName: string;
  /** Its columns are these fields, in order. */
  table: StoredTable;
  fields: CollectionField[];
  remarks: string[];
}

type Cells = readonly (string | null)[];

async function* textOf(file: string): AsyncGenerator<string, void> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  function decode(bytes?: Uint8Array): string {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new FileError('It is not text in UTF-8.');
    }
  }
  const pieces: AsyncIterable<Uint8Array> = createReadStream(file, { highWaterMark: PIECE_BYTES });
  for await (const bytes of pieces) yield decode(bytes);
  yield decode();
}

/** The stored field of each column, or null for one that the collection no longer has. */
function readHeader(collection: Deployed, header: Cells): (CollectionField | null)[] {
  const columns = header.map((name) => {
    const field = fieldNamed(collection, name ?? '');
    return field?.expression === null ? field : null;
  });
  const repeated = columns.find((field, index) => field && columns.indexOf(field) < index);
  if (repeated) throw new FileError(`It has the column ${repeated.name} twice.`);
  const lacking = keyFields(collection).find((key) => !columns.includes(key));
  if (lacking) throw new FileError(`It lacks the key ${lacking.name}.`);
  return columns;
}

/** Text stays as it is, and so does a datamart's number, which may be worked out to any length. */
function cellReader(
  table: Table,
  { name }: CollectionField,
): (cell: string | null, row: number) => Json {
  const field = fieldOf(table, name);
  const mayBeLong = table.typeCode === 'DM' && field.type === 'decimal';
  return (cell, row) => {
    if (cell !== null && (field.type === 'text' || (mayBeLong && PLAIN_NUMBER.test(cell))))
      return cell;
    const { value, problem } = readValue(table, field, cell);
    if (problem !== undefined) throw new FileError(`Row ${row}: ${problem}`);
    return field.type === 'dateTime' && typeof value === 'string' ? `${value}Z` : value;
  };
}

async function refuseRepeatedKeys({ db }: Context, { table, fields }: Staged): Promise<void> {
  const keys = sql.join(fields.flatMap(({ key }, index) => (key ? columnId(index) : [])));
  const { rows } = await sql<{ key: string }>`
    select concat_ws(', ', ${keys}) as key from ${table.sql} group by ${keys} having count(*) > 1 limit 1
  `.execute(db);
  if (rows[0]) throw new FileError(`Two rows have the key ${quote(rows[0].key)}.`);
}

async function copyFile(
  context: Context,
  space: TableSpace,
  collection: Deployed,
  file: string,
): Promise<Staged> {
  const pieces = readCsvPieces(textOf(file));
  try {
    const [header = [], ...firstRows] = (await pieces.next()).value ?? [];
    const columns = readHeader(collection, header);
    const fields = columns.filter((field) => field !== null);
    const table = await inTransaction(context, ({ db }) =>
      createStorage(db, collection.uniqueName, fields),
    );
    await space.setTables(STAGE, [...space.tablesOf(STAGE), table]);

    const target = collectionTable(context, collection);
    const readers = columns.map((field) => field && cellReader(target, field));
    async function store(rows: readonly Cells[]): Promise<void> {
      const cells = rows.map((row) => {
        const number = (table.rowCount += 1);
        if (row.length !== header.length) {
          throw new FileError(
            `Row ${number} has ${row.length} values for ${header.length} columns.`,
          );
        }
        return readers.flatMap((read, index) => (read ? [read(row[index] ?? null, number)] : []));
      });
      await insertSql(table, cells).execute(context.db);
    }
    await store(firstRows);
    for await (const rows of pieces) await store(rows);
    await inTransaction(context, (inner) => refreshStatistics(inner, table));

    const unknown = header.filter((_, index) => !columns[index]);
    const remarks =
      unknown.length > 0 ? [`These columns match no stored field: ${unknown.join(', ')}.`] : [];
    return { collection, fileName: path.basename(file), table, fields, remarks };
  } finally {
    await pieces.return();
  }
}

export async function stageFile(
  context: Context,
  space: TableSpace,
  collection: Deployed,
  file: string,
): Promise<Staged> {
  try {
    const staged = await copyFile(context, space, collection, file);
    await refuseRepeatedKeys(context, staged);
    return staged;
  } catch (error) {
    const cause = error instanceof FileError ? error : asRefusal(error);
    throw cause
      ? new Refusal(`${path.basename(file)}: ${cause.message} Nothing was imported.`)
      : error;
  }
}
