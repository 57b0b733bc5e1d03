/** The tables with fixed fields, each of which is one CSV file. */
import { where } from '../../client/index.ts';
import { BOM_LINES, COMPETITION } from '../../protocol/detail-types.ts';
import { detailTable } from '../../tables/master-tables.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { ObjectImport } from '../import/object-import.ts';
import type { ObjectType } from '../object-type.ts';
import { exportRows } from '../parts/export-rows.ts';
import { putRows, readRowFile, type RowFile } from '../parts/import-rows.ts';

function detailType(file: RowFile): ObjectType {
  const { path, table } = file;
  const load = async (run: ObjectImport): Promise<void> =>
    putRows(run, file, await readRowFile(run, file), true);
  return {
    kind: 'Master data',
    entries: [path],
    owns: new RegExp(`^${path.replace('.', '\\.')}$`),
    find: (project) => (project.has(path) ? [{ name: table.title, file: path, load }] : []),
    export: (run) => exportRows(run, file),
  };
}

export const competition = detailType({
  path: 'ProductCompetitionData.csv',
  table: detailTable(COMPETITION),
  headings: { comment: 'comments' },
});

/** The file cannot say which version a line is of, and all versions together would add up. */
const PLAIN_BILLS: RowFile = {
  path: 'BoMData.csv',
  table: detailTable(BOM_LINES),
  scope: where.isNull('bomId'),
};

export const billsOfMaterials: ObjectType = {
  ...detailType(PLAIN_BILLS),
  async export(run) {
    await exportRows(run, PLAIN_BILLS);
    const { fetch } = rowCommands(run.client, PLAIN_BILLS.table.address);
    const { rows } = await fetch({ data: where.notNull('bomId'), endRow: 1 });
    if (rows.length > 0) run.skip(PLAIN_BILLS.path, 'It cannot hold the bills that have a date.');
  },
};
