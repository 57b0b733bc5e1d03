/** A dashboard and its logic, made and deleted as one thing. */
import { allOf, where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { freeName, toIdentifier } from '../../protocol/names.ts';
import { dashboardSchema, wholeConfigurationSchema } from '../../protocol/shapes/dashboard.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { inTransaction, type Context } from '../context.ts';
import { logicTable } from '../logics/table.ts';
import { usesOf } from '../logics/uses.ts';
import { lockKeys } from '../tables/keys.ts';
import { findRows, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { addRow, deleteStoredRows, updateRow } from '../tables/write.ts';
import { getDashboardRow, logicNameOf } from './find.ts';
import { DASHBOARD_NATURE, dashboardTable } from './table.ts';

async function lockedNames(context: Context, table: Table): Promise<string[]> {
  await lockKeys(context, table);
  const rows = await selectRows(context, table, { criteria: allOf(), fields: ['uniqueName'] });
  return rows.map(({ uniqueName }) => toText(uniqueName));
}

export function createDashboard(
  outer: Context,
  { label, description }: { label: string; description?: string },
): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const [dashboards, logics] = [dashboardTable(context), logicTable(context, 'F')];
    const taken = [
      ...(await lockedNames(context, dashboards)),
      ...(await lockedNames(context, logics)),
    ];
    const uniqueName = freeName(toIdentifier(label) || 'Dashboard', taken, '_');
    await addRow(context, logics, { uniqueName, label, formulaNature: DASHBOARD_NATURE });
    const configuration = { formulaName: uniqueName, description };
    return addRow(context, dashboards, { uniqueName, label, configuration });
  });
}

export function changeDashboard(
  outer: Context,
  name: string,
  { label, ...settings }: JsonObject,
): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const before = await getDashboardRow(context, name, { forUpdate: true });
    const stored = embeddedJson(wholeConfigurationSchema).parse(before.configuration);
    const data = {
      typedId: before.typedId,
      label: label ?? before.label,
      configuration: { ...stored, ...settings },
    };
    return (await updateRow(context, dashboardTable(context), { data })).row;
  });
}

export function deleteDashboard(outer: Context, name: string): Promise<void> {
  return inTransaction(outer, async (context) => {
    const row = await getDashboardRow(context, name, { forUpdate: true });
    await deleteStoredRows(context, dashboardTable(context), [row]);

    const logicName = logicNameOf(dashboardSchema.parse(row));
    if (!logicName || (await usesOf(context, logicName)).length > 0) return;
    const logics = logicTable(context, 'F');
    const criteria = allOf(
      where.equals('uniqueName', logicName),
      where.equals('formulaNature', DASHBOARD_NATURE),
    );
    const versions = await findRows(context, logics, { criteria, forUpdate: true });
    await deleteStoredRows(context, logics, versions);
  });
}
