/** The simulation-only tables and logics that a simulation's calculation used. */
import { where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Permission } from '../../protocol/permissions.ts';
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

/** Refuses if a later active version would still count on `date`, since the prices would not follow. */
export async function activateUsedObjects(
  context: Context,
  simulation: List,
  date: string,
): Promise<void> {
  for (const { row, table, permission } of await usedObjects(context, simulation)) {
    if (row.status !== 'SIMULATIONONLY') continue;
    requirePermission(context.user, permission);
    await updateRow(context, table, {
      data: { typedId: row.typedId, status: 'ACTIVE', simulationSet: null },
    });
    const name = toText(row.uniqueName);
    const inForce = await findInForce(context, table, where.equals('uniqueName', name), date);
    if (inForce?.typedId === row.typedId) continue;
    const later = `${name} has an active version from ${toText(inForce?.validAfter)}, which would still count.`;
    throw invalid({ convertObjects: `${later} Give the simulated one a later date.` });
  }
}
