import * as z from 'zod';
import {
  attributeMetaSchema,
  commands,
  idOf,
  lookupTableSchema,
  type AttributeMeta,
  type Client,
  type JsonObject,
  type Row,
  type TreeNode,
} from '../../client/index.ts';
import { isJsonColumn, layoutOf, type LookupLayout } from '../../protocol/lookup-layouts.ts';
import { flag } from '../../protocol/shapes/tolerant.ts';
import { parameterTable } from '../../tables/parameter-tables.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import {
  COLUMN_FILE,
  exportColumns,
  metasAfter,
  putColumns,
  readColumns,
} from '../parts/columns.ts';
import { exportRows } from '../parts/export-rows.ts';
import { ensureFolder, fetchFolders, folderPathOf, tidyFolderPath } from '../parts/folders.ts';
import { putRows, readRowFile, type RowFile } from '../parts/import-rows.ts';
import {
  flatten,
  optionalText,
  putSettings,
  readSettings,
  storedSettings,
  TIMED_SETTINGS,
  type Settings,
} from '../parts/settings.ts';
import { fetchObjects, type Match } from '../parts/stored-objects.ts';
import { versionIn, versionNamer } from '../project/file-names.ts';

const FOLDER = 'PricingParameter';
const DATA_FILE = String.raw`data_(?:simple|range|matrix|json)(?:\d(?:key)?)?\.csv`;
const FILES = String.raw`parameter\.json|${DATA_FILE}|(?:matrix|attributes)/${COLUMN_FILE}`;
const OWNED = new RegExp(`^${FOLDER}/([^/]+)/(?:${FILES})$`);
/** Stands in for the id of a table that is not stored yet. */
const UNSTORED = '0.LT';

const headerSchema = z.object({
  ...TIMED_SETTINGS,
  type: z.string(),
  valueType: z.string(),
  formatType: optionalText,
  hideWarnings: flag,
  folder: optionalText.transform(tidyFolderPath),
});
type Header = z.output<typeof headerSchema>;

function settingsOf(row: Row, folders: readonly TreeNode[]): Settings<Header> {
  const folder = folderPathOf(folders, lookupTableSchema.parse(row).nodeId);
  return storedSettings({ ...row, folder }, headerSchema);
}

function dataFileName({ type }: Header, { keys }: LookupLayout): string {
  return `data_${type.toLowerCase()}${keys.length > 1 ? `${keys.length}key` : ''}.csv`;
}

function rowFile(path: string, header: Header, typedId: string, metas: AttributeMeta[]): RowFile {
  return { path, table: parameterTable(lookupTableSchema.parse({ ...header, typedId }), metas) };
}

async function fetchMetas(client: Client | null, layout: LookupLayout, row?: Row): Promise<Row[]> {
  if (!row || !layout.metaType) return [];
  return fetchObjects(client, layout.metaType, { lookupTableId: idOf(row) });
}

/** With no parameter.json, the rows are for the one stored table that the folder names. */
async function readHeader(
  run: ObjectImport,
  name: string,
  folders: readonly TreeNode[],
): Promise<Settings<Header>> {
  const { project, client } = run.context;
  const path = `${FOLDER}/${name}/parameter.json`;
  if (project.has(path)) return readSettings(run, path, headerSchema);

  const { uniqueName, validAfter } = versionIn(name);
  const match: Match = validAfter === null ? { uniqueName } : { uniqueName, validAfter };
  const [only, second] = await fetchObjects(client, 'LT', match);
  if (only && !second) return settingsOf(only, folders);
  throw project.fault(path, 'This file is missing, so it is not clear which table is meant.');
}

async function saveHeader(
  writer: Client,
  folders: readonly TreeNode[],
  path: string | null,
  settings: JsonObject,
): Promise<Row | null> {
  const nodeId = await ensureFolder(writer, folders, path);
  const body = { data: { ...settings, folder: undefined, nodeId } };
  if (!settings.typedId) return writer.call(commands.lookupTables.add, { body });
  return (await writer.call(commands.lookupTables.update, { body })).row;
}

/** The file that is named for the table's kind, or else the first. */
function chooseDataFile(run: ObjectImport, folder: string, expected: string): string {
  const paths = run.context.project.filesIn(folder).filter((path) => path.endsWith('.csv'));
  const chosen = paths.find((path) => path === expected) ?? paths[0] ?? expected;
  for (const path of paths) if (path !== chosen) run.skip(path, 'The table has another data file.');
  return chosen;
}

/** A JSON table gains a column by being given values in it, so one needs no file. */
async function undescribedColumns(
  { context: { project } }: ObjectImport,
  path: string,
  metas: readonly AttributeMeta[],
): Promise<AttributeMeta[]> {
  const [header = ''] = project.has(path) ? (await project.text(path)).split('\n', 1) : [];
  return [...new Set(header.match(/\w+/g))]
    .filter((name) => isJsonColumn(name) && !metas.some(({ fieldName }) => fieldName === name))
    .map((fieldName) => attributeMetaSchema.parse({ typedId: '0.JLTVM', fieldName }));
}

async function load(run: ObjectImport, name: string): Promise<void> {
  const { project, client, writer } = run.context;
  const folder = `${FOLDER}/${name}`;
  const path = `${folder}/parameter.json`;
  const folders = await fetchFolders(client);
  const wanted = await readHeader(run, name, folders);
  const header = wanted.known;
  const { uniqueName, validAfter, type, valueType } = header;
  run.identify(uniqueName, validAfter);
  const layout = layoutOf(header);
  if (!layout) throw project.fault(path, `Pricedesk has no ${type} table of ${valueType}.`);

  const [row] = await fetchObjects(client, 'LT', { uniqueName, validAfter });
  if (row && (row.type !== type || row.valueType !== valueType)) {
    throw project.fault(path, 'The stored table is of another kind. Delete it, or use a new date.');
  }
  const { metaType } = layout;
  const columns = metaType
    ? await readColumns(run, `${folder}/attributes`, `${folder}/matrix`)
    : [];
  const rows = await fetchMetas(client, layout, row);
  const metas = metasAfter(columns, rows);
  const dataPath = chooseDataFile(run, folder, `${folder}/${dataFileName(header, layout)}`);
  if (metaType === 'JLTVM') metas.push(...(await undescribedColumns(run, dataPath, metas)));
  const reading = await readRowFile(run, rowFile(dataPath, header, UNSTORED, metas));

  const stored = row && { row, settings: settingsOf(row, folders) };
  const saved = await putSettings(run, wanted, stored, (data) =>
    writer ? saveHeader(writer, folders, header.folder, data) : undefined,
  );
  const typedId = (saved ?? row)?.typedId ?? UNSTORED;
  const owner = { lookupTableId: idOf({ typedId }) };
  if (metaType) await putColumns(run, columns, { typeCode: metaType, owner, rows });
  await putRows(run, rowFile(dataPath, header, typedId, metas), reading, row !== undefined);
}

export const parameters: ObjectType = {
  kind: 'Parameter table',
  entries: [FOLDER],
  owns: OWNED,

  find: (project) =>
    project.find(OWNED).map((name) => ({
      name: versionIn(name).uniqueName,
      file: `${FOLDER}/${name}/parameter.json`,
      load: (run) => load(run, name),
    })),

  async export(run) {
    const folders = await fetchFolders(run.client);
    const rows = await fetchObjects(run.client, 'LT');
    const nameOf = versionNamer(rows.map((row) => lookupTableSchema.parse(row)));
    for (const row of rows) {
      const settings = settingsOf(row, folders);
      const header = settings.known;
      const folder = `${FOLDER}/${nameOf(header)}`;
      const layout = layoutOf(header);
      run.json(`${folder}/parameter.json`, flatten(settings));
      if (!layout) {
        run.skip(folder, `Pricedesk cannot read the rows of a ${header.type} table.`);
        continue;
      }
      const metas = await fetchMetas(run.client, layout, row);
      exportColumns(run, `${folder}/matrix`, metas);
      const path = `${folder}/${dataFileName(header, layout)}`;
      await exportRows(run, rowFile(path, header, row.typedId, metasAfter([], metas)));
    }
  },
};
