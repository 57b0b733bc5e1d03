/** Data sources with their rows, and datamarts. */
import type { Collection, Definition } from '../../client/index.ts';
import { BUILT_IN_SOURCES } from '../../protocol/analytics/built-in.ts';
import { isBuiltIn, type CollectionCode } from '../../protocol/analytics/collections.ts';
import { formatCount } from '../../protocol/format.ts';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { collectionTable } from '../../tables/collections.ts';
import { mainDraft, named } from '../../tables/schemas.ts';
import type { ExportRun } from '../export/export-run.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import { withStoredFields } from '../parts/collection-changes.ts';
import {
  plainDefinition,
  readCollection,
  SETTINGS_FILES,
  writeCollection,
} from '../parts/collection-files.ts';
import { deployCollection, fetchCollections } from '../parts/deploy-collection.ts';
import { exportRows } from '../parts/export-rows.ts';
import { putRows, readRowFile, type RowFile } from '../parts/import-rows.ts';
import { fileNamer, nameIn } from '../project/file-names.ts';
import { masterRowFields } from './master-data.ts';

/** Rates and calendars belong in a project, and years of invoices do not. */
const MOST_EXPORTED_ROWS = 5000;

function nameOfFolder(folder: string): string {
  return nameIn(folder.slice(folder.indexOf('/') + 1));
}

function rowFile(folder: string, source: Definition): RowFile {
  const fields = source.fields.filter(
    ({ system, expression }) => !system && (expression ?? '') === '',
  );
  const table = collectionTable({ ...source, fields, typedId: '0.DMDS' });
  return { path: `${folder}/data.csv`, table };
}

/** Another server's products and customers have fields that Pricedesk's lack. */
function withKnownOriginals(run: ObjectImport, path: string, source: Definition): Definition {
  const master = [PRODUCTS, CUSTOMERS].find(({ typeCode }) => typeCode === source.sourceTypeCode);
  if (!master || !run.context.isPricedesk) return source;
  const known = masterRowFields(master).map(({ name }) => name);
  const lacking = source.fields.filter(
    ({ sourceField }) => sourceField && !known.includes(sourceField),
  );
  if (lacking.length > 0) {
    const names = lacking.map(({ name }) => name).join(', ');
    run.skip(path, `The master data has nothing to fill these fields with: ${names}.`);
  }
  const fields = source.fields.map((field) =>
    lacking.includes(field) ? { ...field, sourceField: null } : field,
  );
  return { ...source, fields };
}

/** A built-in source cannot change, and rows with no JSON beside them go into the stored source. */
async function loadRowsOnly(
  run: ObjectImport,
  folder: string,
  source: Definition,
  isStored: boolean,
): Promise<void> {
  run.identify(source.uniqueName);
  const file = rowFile(folder, source);
  const reading = await readRowFile(run, file);
  if (!reading) return run.note('unchanged');
  if (run.context.writer && !isStored) await mainDraft(run.context.writer);
  await putRows(run, file, reading, isStored);
}

async function loadSource(run: ObjectImport, folder: string): Promise<void> {
  const { client, project } = run.context;
  const path = `${folder}/${SETTINGS_FILES.DMDS}`;
  const sources = await fetchCollections(client, 'DMDS');
  const name = nameOfFolder(folder);
  const namesake = named(sources, name);
  const fixed = namesake ? plainDefinition(namesake, 'DMDS') : named(BUILT_IN_SOURCES, name);
  if (fixed && (isBuiltIn(name) || !project.has(path))) {
    return loadRowsOnly(run, folder, fixed, namesake !== undefined);
  }

  const definition = withKnownOriginals(run, path, await readCollection(run, folder, 'DMDS'));
  run.identify(definition.uniqueName);
  const stored = named(sources, definition.uniqueName);
  const file = rowFile(
    folder,
    withStoredFields(definition, stored && plainDefinition(stored, 'DMDS')),
  );
  const reading = await readRowFile(run, file);
  await deployCollection(run, { path, code: 'DMDS', definition }, stored);
  await putRows(run, file, reading, stored !== undefined);
}

async function loadDatamart(run: ObjectImport, folder: string): Promise<void> {
  const definition = await readCollection(run, folder, 'DM');
  run.identify(definition.uniqueName);
  const stored = named(await fetchCollections(run.context.client, 'DM'), definition.uniqueName);
  await deployCollection(
    run,
    { path: `${folder}/${SETTINGS_FILES.DM}`, code: 'DM', definition },
    stored,
  );
}

async function exportSourceRows(run: ExportRun, folder: string, source: Collection): Promise<void> {
  // A copy of master data is made again by reloading it.
  if (source.sourceTypeCode) return;
  const file = rowFile(folder, plainDefinition(source, 'DMDS'));
  if ((source.numberOfRows ?? Infinity) <= MOST_EXPORTED_ROWS) return exportRows(run, file);
  run.skip(
    file.path,
    `Rows are exported only up to ${formatCount(MOST_EXPORTED_ROWS)}. A backup holds them all.`,
  );
}

function collectionType(
  kind: string,
  top: string,
  code: CollectionCode,
  load: (run: ObjectImport, folder: string) => Promise<void>,
): ObjectType {
  const own = code === 'DMDS' ? String.raw`source\.json|data\.csv` : String.raw`datamart\.json`;
  const owns = new RegExp(String.raw`^(${top}/[^/]+)/(?:${own}|ranks\.csv|fields/[^/]+\.json)$`);
  return {
    kind,
    entries: [top],
    owns,

    find: (project) =>
      project.find(owns).map((folder) => ({
        name: nameOfFolder(folder),
        file: `${folder}/${SETTINGS_FILES[code]}`,
        load: (run) => load(run, folder),
      })),

    async export(run) {
      const all = (await fetchCollections(run.client, code)).filter(
        ({ simulation }) => !simulation,
      );
      const nameOf = fileNamer(all.map(({ uniqueName }) => uniqueName));
      for (const collection of all) {
        const folder = `${top}/${nameOf(collection.uniqueName)}`;
        writeCollection(run, folder, code, collection);
        if (code === 'DMDS') await exportSourceRows(run, folder, collection);
      }
    },
  };
}

export const dataSources = collectionType('Data source', 'DataSource', 'DMDS', loadSource);
export const datamarts = collectionType('Datamart', 'DataMart', 'DM', loadDatamart);
