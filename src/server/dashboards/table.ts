import { dashboardConfigurationSchema } from '../../protocol/shapes/dashboard.ts';
import { json } from '../../protocol/shapes/tolerant.ts';
import type { Context } from '../context.ts';
import { column, defineTable, type Table } from '../tables/table.ts';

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
        schema: dashboardConfigurationSchema.catchall(json.optional()),
        required: true,
        sentAsText: true,
      }),
    ],
    businessKey: ['uniqueName'],
  });
}
