/** Products or customers, with their attributes. */
import type { AttributeMeta } from '../../client/index.ts';
import { PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import { mainTable } from '../../tables/master-tables.ts';
import type { Field } from '../../tables/table.ts';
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
import { fetchObjects } from '../parts/stored-objects.ts';

const PRODUCT_LOGIC: Field = { name: 'formulaName', title: 'Logic', type: 'text', isSpare: true };

export function masterRowFields(
  master: MasterType,
  metas: readonly AttributeMeta[] = [],
): readonly Field[] {
  const { fields } = mainTable(master, metas);
  return master === PRODUCTS ? [...fields, PRODUCT_LOGIC] : fields;
}

/** `prefix` is how the names of its files start. */
export function masterDataType(prefix: string, master: MasterType): ObjectType {
  const folder = `${prefix}Attribute`;
  const path = `${prefix}Data.csv`;
  const owns = new RegExp(`^(${folder}/${COLUMN_FILE}|${prefix}Data\\.csv)$`);

  function rowFile(metas: readonly AttributeMeta[]): RowFile {
    return { path, table: { ...mainTable(master, metas), fields: masterRowFields(master, metas) } };
  }

  async function load(run: ObjectImport): Promise<void> {
    const columns = await readColumns(run, folder);
    const rows = await fetchObjects(run.context.client, master.metaTypeCode);
    const file = rowFile(metasAfter(columns, rows));
    const reading = await readRowFile(run, file);
    await putColumns(run, columns, { typeCode: master.metaTypeCode, owner: {}, rows });
    await putRows(run, file, reading, true);
  }

  return {
    kind: 'Master data',
    entries: [folder, path],
    owns,
    find: (project) =>
      project.find(owns).length > 0 ? [{ name: master.title, file: path, load }] : [],
    async export(run) {
      const rows = await fetchObjects(run.client, master.metaTypeCode);
      exportColumns(run, folder, rows);
      await exportRows(run, rowFile(metasAfter([], rows)));
    },
  };
}
