import { wholeConfigurationSchema } from '../../protocol/shapes/dashboard.ts';
import type { Context } from '../context.ts';
import { column, defineTable, OTHER_SETTINGS, type Table } from '../tables/table.ts';

/** The `formulaNature` of a logic that is made for a dashboard. */
export const DASHBOARD_NATURE = 'dashboard';

export function dashboardTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'DB',
    noun: 'dashboard',
    sqlName: 'dashboards',
    fields: [
      column('uniqueName', 'text'),
      column('label', 'text'),
      column('hide', 'boolean', { fallback: false }),
      column('configuration', 'json', {
        schema: wholeConfigurationSchema,
        required: true,
        sentAsText: true,
      }),
      OTHER_SETTINGS,
    ],
    businessKey: ['uniqueName'],
  });
}
