/** The simulation-only tables and logics that a simulation's calculation used. */
import { sql } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Permission } from '../../protocol/permissions.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import type { List } from '../lists/list.ts';
import { logicTable } from '../logics/table.ts';
import { lookupTableTable } from '../lookup-tables/tables.ts';
import { invalid } from '../refusal.ts';
import { selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { findInForce } from '../tables/timed.ts';
import { updateRow } from '../tables/write.ts';

interface UsedObject {
  row: JsonObject;
  table: Table;
  /** What changing it needs. */
  permission: Permission;
}

const FIELDS = [
  'typedId',
  'version',
  'uniqueName',
  'label',
  'status',
  'validAfter',
  'simulationSet',
];

export async function usedObjects(context: Context, simulation: List): Promise<UsedObject[]> {
  const { simulation_objects: typedIds } = await context.db
    .selectFrom('lists')
    .select('simulation_objects')
    .where('id', '=', simulation.id)
    .executeTakeFirstOrThrow();
  const kinds = [
    { table: lookupTableTable(context), permission: 'parameters.edit' },
    { table: logicTable(context, 'F'), permission: 'logics.edit' },
  ] as const;

  const used: UsedObject[] = [];
  for (const kind of kinds) {
    const query = {
      criteria: where.inSet('typedId', typedIds),
      fields: FIELDS,
      sortBy: ['uniqueName'],
    };
    const rows = await selectRows(context, kind.table, query);
    used.push(...rows.map((row) => ({ ...kind, row })));
  }
  return used;
}

/** Its rows count too, though a deleted one leaves no trace. */
async function hasChangedSinceCalculation(
  { db }: Context,
  simulation: List,
  { row, table }: UsedObject,
): Promise<boolean> {
  const id = idOf({ typedId: toText(row.typedId) });
  const rows =
    table.typeCode === 'LT'
      ? sql`(select max(updated_at) from lookup_values where table_id = ${id})`
      : null;
  const own = sql`(select updated_at from ${sql.table(table.sqlName)} where id = ${id})`;
  const { hasChanged } = await db
    .selectFrom('lists')
    .select(sql<boolean>`greatest(${own}, ${rows}) > calculated_at`.as('hasChanged'))
    .where('id', '=', simulation.id)
    .executeTakeFirstOrThrow();
  return hasChanged;
}

/** Refuses where the simulated prices would not follow from what becomes active on `date`. */
export async function activateUsedObjects(
  context: Context,
  simulation: List,
  date: string,
): Promise<void> {
  for (const used of await usedObjects(context, simulation)) {
    const { row, table, permission } = used;
    const name = toText(row.uniqueName);
    if (row.status !== 'SIMULATIONONLY') continue;
    requirePermission(context.user, permission);
    if (await hasChangedSinceCalculation(context, simulation, used)) {
      throw invalid({
        convertObjects: `${name} has changed since the simulation was calculated. Recalculate it first.`,
      });
    }
    await updateRow(context, table, {
      data: { typedId: row.typedId, status: 'ACTIVE', simulationSet: null },
    });
    const inForce = await findInForce(context, table, where.equals('uniqueName', name), date);
    if (inForce?.typedId === row.typedId) continue;
    const later = `${name} has an active version from ${toText(inForce?.validAfter)}, which would still count.`;
    throw invalid({ convertObjects: `${later} Give the simulated one a later date.` });
  }
}
