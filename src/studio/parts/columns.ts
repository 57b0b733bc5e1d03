/** The metadata of a table's columns, one file for each. */
import * as z from 'zod';
import {
  attributeMetaSchema,
  stringifyJson,
  type AttributeMeta,
  type JsonObject,
  type Row,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { embeddedJson, flag, integer, orNull } from '../../protocol/shapes/tolerant.ts';
import type { ExportRun } from '../export/export-run.ts';
import type { ObjectImport } from '../import/object-import.ts';
import { problemIn } from '../import/refusals.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';
import { compareText } from '../project/source.ts';
import {
  flatten,
  optionalText,
  putSettings,
  readSettings,
  storedSettings,
  type Settings,
} from './settings.ts';
import { saveObject, type Match } from './stored-objects.ts';

/** The paths of column files within their folder, as part of a pattern. */
export const COLUMN_FILE = String.raw`(?:attribute\d+|attribute[^/]+___[^/]+|key\d|name|sku|label|currency|unitOfMeasure|customerId|formulaName|userGroup(?:Edit|ViewDetails))\.json`;
const IS_COLUMN_FILE = new RegExp(`/${COLUMN_FILE}$`);

const columnSchema = z.object({
  fieldName: optionalText,
  label: optionalText,
  labelTranslations: orNull(
    embeddedJson(z.record(z.string(), z.string().nullable().transform(toText))),
  ),
  description: optionalText,
  fieldType: orNull(integer),
  formatType: optionalText,
  requiredField: flag,
  readOnly: flag,
});

export interface ColumnFile extends Settings<z.output<typeof columnSchema>> {
  path: string;
}

/** Where a table's metadata is stored. */
export interface ColumnStore {
  typeCode: ObjectType;
  /** What every row of it has, such as the extension's name. */
  owner: Match;
  rows: readonly Row[];
}

/** Of two folders that describe one column, the later one counts. */
export async function readColumns(run: ObjectImport, ...folders: string[]): Promise<ColumnFile[]> {
  const paths = folders.flatMap((folder) => run.context.project.filesIn(folder));
  const columns = new Map<string, ColumnFile>();
  for (const path of paths.filter((candidate) => IS_COLUMN_FILE.test(candidate))) {
    const fieldName = nameIn(path.slice(path.lastIndexOf('/') + 1, -'.json'.length));
    const { known, other } = await readSettings(run, path, columnSchema);
    columns.set(fieldName, { path, known: { ...known, fieldName }, other });
  }
  return [...columns.values()];
}

/** The metadata as it will be after the import. By name, so that the order of entry never shows. */
export function metasAfter(columns: readonly ColumnFile[], rows: readonly Row[]): AttributeMeta[] {
  const isReplaced = (row: Row): boolean =>
    columns.some(({ known }) => known.fieldName === row.fieldName);
  const described = columns.map(({ known }) => ({ ...known, typedId: '0.AM' }));
  return [...described, ...rows.filter((row) => !isReplaced(row))]
    .map((meta) => attributeMetaSchema.parse(meta))
    .sort((left, right) => compareText(left.fieldName, right.fieldName));
}

/** A label leads to one column, so one that moves must first leave its old place. */
async function freeMovedLabels(
  { context: { writer } }: ObjectImport,
  columns: readonly ColumnFile[],
  { typeCode, rows }: ColumnStore,
): Promise<Row[]> {
  const freed = rows.map(async (row) => {
    const own = columns.find(({ known }) => known.fieldName === row.fieldName);
    const taker = columns.find(({ known }) => known.label !== null && known.label === row.label);
    if (!writer || !own || !taker || own.known.label === row.label) return row;
    await saveObject(writer, typeCode, { typedId: row.typedId, version: row.version, label: null });
    return { ...row, version: row.version + 1 };
  });
  return Promise.all(freed);
}

/** A column that the server refuses is reported, and the others are stored. */
export async function putColumns(
  run: ObjectImport,
  columns: readonly ColumnFile[],
  store: ColumnStore,
): Promise<void> {
  const rows = await freeMovedLabels(run, columns, store);
  for (const column of columns) {
    const row = rows.find((other) => other.fieldName === column.known.fieldName);
    const stored = row && { row, settings: storedSettings(row, columnSchema) };
    const { fieldName, label, labelTranslations } = column.known;
    const onWire = {
      ...store.owner,
      labelTranslations: labelTranslations && stringifyJson(labelTranslations),
    };
    const save = (data: JsonObject): Promise<unknown> | undefined =>
      saveObject(run.context.writer, store.typeCode, { ...data, ...onWire });
    try {
      await putSettings(run, column, stored, save, () => [`column ${label ?? fieldName}`]);
    } catch (error) {
      const problem = problemIn(error, column.path);
      if (!problem) throw error;
      run.complain(problem);
    }
  }
}

/** Studio repeats a column's name within its file only for parameter tables. */
export function exportColumns(run: ExportRun, folder: string, rows: readonly Row[]): void {
  const nameOf = fileNamer(rows.map(({ fieldName }) => toText(fieldName)));
  for (const row of rows) {
    const content = flatten(storedSettings(row, columnSchema));
    const fieldName = row.lookupTableId == null ? null : row.fieldName;
    run.json(`${folder}/${nameOf(toText(row.fieldName))}.json`, { ...content, fieldName });
  }
}
