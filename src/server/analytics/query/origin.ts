/** The cheapest rows that a query can be answered from: a rollup, sums by day, or every row. */
import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import type { Scope } from '../../expressions/compile.ts';
import type { Sql, Table } from '../../tables/table.ts';
import { rowScope } from '../definitions/fields.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { collectionTable } from '../storage/tables.ts';
import { convertedRows, type Setting } from './conversions.ts';
import { dailySums } from './daily-sums.ts';
import { countsRows, type Needs } from './needs.ts';
import { rollupFor } from './rollups.ts';

interface Origin {
  from: Sql;
  /** For expressions, and for criteria. */
  scope: Scope;
  table: Table;
}

function ofSums(context: Context, collection: Deployed, from: Sql): Origin {
  const rowCount = { sql: sql`coalesce(sum(t.row_count), 0)`, type: 'INTEGER' } as const;
  const scope: Scope = {
    ...rowScope(collection),
    special: (operation) => (countsRows(operation) ? rowCount : undefined),
  };
  return { from, scope, table: collectionTable(context, collection) };
}

export async function originOf(
  context: Context,
  collection: Deployed,
  setting: Setting,
  needs: Needs | null,
): Promise<Origin> {
  const rollup = needs && rollupFor(collection, setting, needs);
  if (rollup) {
    // In a rollup, calculated fields are columns too.
    const fields = collection.fields.map((field) => ({ ...field, expression: null }));
    return ofSums(context, { ...collection, fields }, rollup);
  }
  const sums = needs && (await dailySums(context, collection, setting, needs));
  if (sums) return ofSums(context, collection, sql`(${sums})`);

  const from = sql`(${convertedRows(collection, setting)})`;
  return { from, scope: rowScope(collection), table: collectionTable(context, collection) };
}
