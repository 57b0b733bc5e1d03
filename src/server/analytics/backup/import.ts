import path from 'node:path';
import { sql } from 'kysely';
import type { Transfer } from '../../../protocol/commands/backups.ts';
import { inTransaction, type Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { columnId } from '../../sql/compile/relation.ts';
import { withTableSpace } from '../../sql/tables/table-space.ts';
import type { Sql } from '../../tables/table.ts';
import { columnSql } from '../definitions/fields.ts';
import {
  collectionIn,
  loadCatalogue,
  type Catalogue,
  type Deployed,
} from '../storage/catalogue.ts';
import { lockCollection, mergeRows, truncate } from '../storage/changes.ts';
import { tableOf } from '../storage/ddl.ts';
import { analyze } from '../storage/tables.ts';
import { fileNameOf, listFiles } from './folder.ts';
import { stageFile, type Staged } from './stage.ts';

/** A datamart's row has the id of its primary source's row, which is found by its key. */
function withOrigins({ table, fields }: Staged, primary: Deployed): Sql {
  // As arrays, two empty alternative keys are equal, and the join can still be hashed.
  const matches = fields.flatMap(({ key, name, sourceField }, index) =>
    key
      ? sql`array[${columnSql({ name: sourceField ?? name }, 'origin')}] = array[staged.${columnId(index)}]`
      : [],
  );
  return sql`
    select origin.id, staged.* from ${table.sql} as staged
    join ${tableOf(primary)} as origin on ${sql.join(matches, sql` and `)}`;
}

/** Its rows may now be older than its sources', so the next refresh has to compare them all. */
async function forgetRefresh({ db }: Context, { id }: Deployed): Promise<void> {
  await db
    .updateTable('collections')
    .set({ source_versions: sql`'{}'` })
    .where('id', '=', id)
    .execute();
}

async function store(context: Context, staged: Staged, catalogue: Catalogue): Promise<Transfer> {
  const { collection, fileName, table, fields, remarks } = staged;
  if (collection.source === null) {
    await mergeRows(context, collection, fields, sql`select * from ${table.sql}`);
    return { fileName, rows: table.rowCount, remarks };
  }

  const query = withOrigins(staged, collectionIn(catalogue, collection.source));
  const written = await mergeRows(context, collection, fields, query);
  if (written.rows > 0) await forgetRefresh(context, collection);
  const counted = await sql<{ count: number }>`select count(*) from (${query}) as t`.execute(
    context.db,
  );
  const rows = counted.rows[0]?.count ?? 0;
  const orphans = `Rows that its primary source lacks were left out: ${table.rowCount - rows}.`;
  return { fileName, rows, remarks: rows < table.rowCount ? [...remarks, orphans] : remarks };
}

/** Every file is checked before any table changes, and then all of them change in one transaction. */
export async function importAll(
  outer: Context,
  folder: string,
  emptiesFirst: boolean,
): Promise<Transfer[]> {
  const catalogue = await loadCatalogue(outer);
  const files = await listFiles(folder, catalogue);
  const sourcesFirst = catalogue.toSorted(
    (a, b) => Number(a.code === 'DM') - Number(b.code === 'DM'),
  );
  const wanted = sourcesFirst.filter((collection) =>
    files.some(({ fileName }) => fileName === fileNameOf(collection, catalogue)),
  );
  if (wanted.length === 0) {
    throw new Refusal('The backup folder has no file for a deployed data source or datamart.');
  }

  const transfers: Transfer[] = [];
  await withTableSpace(outer.db, async (space) => {
    const staged: Staged[] = [];
    for (const collection of wanted) {
      const file = path.join(folder, fileNameOf(collection, catalogue));
      staged.push(await stageFile(outer, space, collection, file));
    }
    await inTransaction(outer, async (context) => {
      for (const collection of catalogue) await lockCollection(context, collection);
      for (const collection of emptiesFirst ? catalogue : []) await truncate(context, collection);
      for (const each of staged) {
        transfers.push(await store(context, each, catalogue));
        await analyze(context, each.collection);
      }
    });
  });
  const remarks = ['No data source or datamart of this name is deployed.'];
  const strays = files.filter(({ label }) => label === null);
  return [...transfers, ...strays.map(({ fileName }) => ({ fileName, rows: 0, remarks }))];
}
