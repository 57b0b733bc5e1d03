/** From a CSV file to one `loaddata` request. */
import { commands, type Client } from '../../client/index.ts';
import { FileError } from '../../files/file-error.ts';
import { comparable, LINES_ABOVE_HEADER, type Target } from '../../files/match-columns.ts';
import type { CsvFile } from '../../files/read-csv.ts';
import { readRows, type FileRows } from '../../files/read-rows.ts';
import type { MasterTable } from '../../ui/grid/master-tables.ts';

/** An extension's export names its table in this column, on every row. */
const TABLE_COLUMN = 'name';
const LOAD_TIMEOUT_MS = 5 * 60_000;

function valuesOfTableColumn({ lines }: CsvFile): string[] {
  const isTableColumn = (cell: string): boolean => comparable(cell) === TABLE_COLUMN;
  const headerIndex = lines
    .slice(0, LINES_ABOVE_HEADER)
    .findIndex((line) => line.cells.some(isTableColumn));
  const column = lines[headerIndex]?.cells.findIndex(isTableColumn);
  if (column === undefined) return [];
  return lines.slice(headerIndex + 1).map((line) => line.cells[column] ?? '');
}

/** The extension that the file says it belongs to. */
export function tableNamedIn(
  file: CsvFile,
  tables: readonly MasterTable[],
): MasterTable | undefined {
  const [name] = valuesOfTableColumn(file);
  return tables.find((table) => table.extensionName === name);
}

function targetOf(table: MasterTable): Target {
  const fields = [...table.columns, ...table.spareColumns];
  if (table.extensionName === null) return { fields, key: table.businessKey };
  const tableField = { name: TABLE_COLUMN, title: 'Table', type: 'text' } as const;
  return { fields: [tableField, ...fields], key: table.businessKey };
}

/** Rows of another table would overwrite attributes that mean something else here. */
function refuseOtherTables(file: CsvFile, table: MasterTable): void {
  const names = valuesOfTableColumn(file);
  const hasAttributeColumns = file.lines
    .slice(0, LINES_ABOVE_HEADER)
    .some((line) => line.cells.includes('attribute1'));
  // For products and customers, "name" may also be what each is called. Then it varies.
  const namesOneTable =
    hasAttributeColumns && names.length > 1 && names.every((name) => name === names[0]);
  const other = names.find((name) => name !== '' && name !== table.extensionName);
  if (other === undefined || (table.extensionName === null && !namesOneTable)) return;
  throw new FileError(
    `The column "${TABLE_COLUMN}" says that rows belong to the table ${other}, not to ${table.title}.`,
  );
}

export function readUpload(file: CsvFile, table: MasterTable): FileRows {
  refuseOtherTables(file, table);
  const read = readRows(file, targetOf(table));
  const tableIndex =
    table.extensionName === null ? -1 : read.fields.findIndex(({ name }) => name === TABLE_COLUMN);
  if (tableIndex < 0) return read;
  return {
    ...read,
    fields: read.fields.toSpliced(tableIndex, 1),
    rows: read.rows.map((row) => row.toSpliced(tableIndex, 1)),
  };
}

/** Joining on the key keeps the stored values of the columns that the file lacks. */
export async function sendUpload(
  client: Client,
  table: MasterTable,
  { fields, rows }: FileRows,
): Promise<void> {
  const { extensionName } = table;
  const header = fields.map((field) => field.name);
  const data = {
    header: extensionName === null ? header : [TABLE_COLUMN, ...header],
    data: extensionName === null ? rows : rows.map((row) => [extensionName, ...row]),
    joinFields: [...table.businessKey],
  };
  await client.call(commands.data.load, {
    params: { type: table.typeCode },
    body: { data },
    timeoutMs: LOAD_TIMEOUT_MS,
  });
}
