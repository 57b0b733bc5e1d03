/** What belongs to a product or a customer follows its key, and is deleted with it. */
import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { BOM_LINES, CROSS_REFERENCES } from '../../protocol/detail-types.ts';
import { quote } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import { PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { followCustomer } from '../assignments/follow-customer.ts';
import { billLineTable, billTable } from '../bills/tables.ts';
import type { Context } from '../context.ts';
import { manualItemTable } from '../manual-lists/tables.ts';
import { invalid } from '../refusal.ts';
import { tableSql } from '../tables/field-sql.ts';
import { lockKeys, refuseDuplicateKeys } from '../tables/keys.ts';
import { countRows, matchingIds, selectRows, whereSql } from '../tables/read.ts';
import { setWhere } from '../tables/set-where.ts';
import { reportRows, type Change, type Table } from '../tables/table.ts';
import { detailTable } from './detail-tables.ts';
import { extensionTable, masterTable } from './tables.ts';

interface Rename {
  from: string;
  to: string;
}

async function dependentTables(context: Context, master: MasterType): Promise<Table[]> {
  const details = master.details.flatMap((type) =>
    type === BOM_LINES
      ? [billTable(context), billLineTable(context)]
      : [detailTable(context, type)],
  );
  const prices = master === PRODUCTS ? [await manualItemTable(context)] : [];
  return [await extensionTable(context, master), ...details, ...prices];
}

/** Its bill would go with it, and the other product's totals would silently shrink. */
async function refuseIfComponent(context: Context, sku: string): Promise<void> {
  const [user] = await selectRows(context, billLineTable(context), {
    criteria: where.equals('subComponentSku', sku),
    fields: ['sku'],
    limit: 1,
  });
  if (!user) return;
  const advice = 'Remove it from that bill of materials first.';
  throw invalid({ sku: `${quote(sku)} is a component of ${quote(user.sku)}. ${advice}` });
}

async function deleteDependents(context: Context, master: MasterType, owner: Row): Promise<void> {
  const key = toText(owner[master.key.name]);
  if (master === PRODUCTS) await refuseIfComponent(context, key);
  else await followCustomer(context, key, null);
  const criteria = where.equals(master.key.name, key);
  const tables = await dependentTables(context, master);
  for (const table of tables.filter(({ report }) => report)) {
    await reportRows(context, table, 'DELETE', await matchingIds(context, table, criteria));
  }
  const deletions = tables.map(
    (table) => sql`${sql.id(`from_${table.sqlName}`)} as (
      delete from ${tableSql(table)} where ${whereSql(table, criteria)})`,
  );
  await sql`
    with ${sql.join(deletions)} delete from files where owner_typed_id = ${owner.typedId}
  `.execute(context.db);
}

async function rename(
  context: Context,
  table: Table,
  name: string,
  { from, to }: Rename,
): Promise<number[]> {
  await lockKeys(context, table);
  return setWhere(context, table, where.equals(name, from), name, to);
}

async function renameMentions(context: Context, skus: Rename): Promise<void> {
  const references = detailTable(context, CROSS_REFERENCES);
  const renamed = await rename(context, references, 'otherSku', skus);
  if (renamed.length > 0) await refuseDuplicateKeys(context, references);
  const lines = billLineTable(context);
  const ids = await rename(context, lines, 'subComponentSku', skus);
  await lines.afterWrite?.(context, ids);
}

async function moveDependents(context: Context, master: MasterType, keys: Rename): Promise<void> {
  const { name } = master.key;
  for (const table of await dependentTables(context, master)) {
    const moved = await rename(context, table, name, keys);
    if (moved.length === 0) continue;
    if (
      (await countRows(context, table, { criteria: where.equals(name, keys.to) })) > moved.length
    ) {
      const cause = `${quote(keys.to)} already has ${table.noun}s`;
      throw invalid({ [name]: `${cause}, which would mix with those of ${quote(keys.from)}.` });
    }
    await table.afterWrite?.(context, moved);
  }
  if (master === PRODUCTS) await renameMentions(context, keys);
  else await followCustomer(context, keys.from, keys.to);
}

export async function masterTableWithDependents(
  context: Context,
  master: MasterType,
): Promise<Table> {
  async function onChange(inner: Context, { before, after }: Change): Promise<void> {
    if (!before) return;
    if (!after) return deleteDependents(inner, master, before);
    const [from, to] = [toText(before[master.key.name]), toText(after[master.key.name])];
    if (from !== to) await moveDependents(inner, master, { from, to });
  }
  return { ...(await masterTable(context, master)), onChange };
}
