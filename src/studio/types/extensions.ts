import * as z from 'zod';
import {
  commands,
  stringifyJson,
  type AttributeMeta,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { extensionSchema } from '../../protocol/shapes/rows.ts';
import { embeddedJson, jsonObject } from '../../protocol/shapes/tolerant.ts';
import { extensionTable } from '../../tables/master-tables.ts';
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
import { putRows, readRowFile, type RowFile } from '../parts/import-rows.ts';
import { optionalText } from '../parts/settings.ts';
import { fetchObjects } from '../parts/stored-objects.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';
import { jsonText } from '../project/json-text.ts';

const definitionsSchema = embeddedJson(z.record(z.string(), jsonObject));
/** An export adds the name only where it is too long for the folder's. */
const fileSchema = extensionSchema.extend({ name: optionalText });

/** One option holds them all, with whatever settings they have. */
async function fetchDefinitions(
  client: Client | null,
  { extensionsSetting: name }: MasterType,
): Promise<Map<string, JsonObject>> {
  const content = await client?.call(commands.settings.get, { params: { name } });
  return new Map(Object.entries(definitionsSchema.parse(content ?? {})));
}

function rowFile(
  master: MasterType,
  folder: string,
  name: string,
  definition: JsonObject,
  metas: readonly AttributeMeta[],
): RowFile {
  const table = extensionTable(master, name, extensionSchema.parse(definition), metas);
  return { path: `${folder}/data.csv`, table };
}

/** With no file, the rows are for an extension that the partition has. */
async function readDefinition(
  { context: { project } }: ObjectImport,
  folder: string,
  stored: ReadonlyMap<string, JsonObject>,
): Promise<{ name: string; definition: JsonObject }> {
  const path = `${folder}/extension.json`;
  const folderName = nameIn(folder.slice(folder.indexOf('/') + 1));
  const content = (project.has(path) ? null : stored.get(folderName)) ?? (await project.json(path));
  const name = project.parse(path, fileSchema, content).name ?? folderName;
  return { name, definition: { ...content, name: undefined } };
}

async function load(run: ObjectImport, master: MasterType, folder: string): Promise<void> {
  const { client, writer } = run.context;
  const definitions = await fetchDefinitions(client, master);
  const { name, definition } = await readDefinition(run, folder, definitions);
  run.identify(name);
  const columns = await readColumns(run, `${folder}/attributes`);
  const rows = await fetchObjects(client, master.extensionMetaTypeCode, { name });
  const file = rowFile(master, folder, name, definition, metasAfter(columns, rows));
  const reading = await readRowFile(run, file);

  const stored = definitions.get(name);
  if (stored && jsonText({ ...stored, name: null }) === jsonText(definition)) {
    run.note('unchanged');
  } else {
    const content = stringifyJson(Object.fromEntries(definitions.set(name, definition)));
    const params = { name: master.extensionsSetting };
    await writer?.call(commands.settings.set, { params, body: { data: { content } } });
    run.note(stored ? 'changed' : 'new', ['settings']);
  }
  await putColumns(run, columns, { typeCode: master.extensionMetaTypeCode, owner: { name }, rows });
  await putRows(run, file, reading, stored !== undefined);
}

/** `prefix` is how the name of its folder starts. */
export function extensionType(prefix: string, master: MasterType): ObjectType {
  const files = String.raw`extension\.json|data\.csv|attributes/${COLUMN_FILE}`;
  const owns = new RegExp(`^(${prefix}Extension/[^/]+)/(?:${files})$`);
  return {
    kind: `${prefix} extension`,
    entries: [`${prefix}Extension`],
    owns,

    find: (project) =>
      project.find(owns).map((folder) => ({
        name: nameIn(folder.slice(folder.indexOf('/') + 1)),
        file: `${folder}/extension.json`,
        load: (run) => load(run, master, folder),
      })),

    async export(run) {
      const definitions = await fetchDefinitions(run.client, master);
      const nameOf = fileNamer(definitions.keys());
      for (const [name, definition] of definitions) {
        const folder = `${prefix}Extension/${nameOf(name)}`;
        const longName = nameIn(nameOf(name)) === name ? null : name;
        const rows = await fetchObjects(run.client, master.extensionMetaTypeCode, { name });
        run.json(`${folder}/extension.json`, { ...definition, name: longName });
        exportColumns(run, `${folder}/attributes`, rows);
        const file = rowFile(master, folder, name, definition, metasAfter([], rows));
        await exportRows(run, file, name);
      }
    },
  };
}
