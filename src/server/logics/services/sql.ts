/** SQL from a logic: over analytic queries, and in its table contexts. */
import { planQuery } from '../../analytics/query/plan.ts';
import type { Context, LogicService } from '../../context.ts';
import { SQL_SERVICES, type TableOrigin } from '../../logic-runtime/sql-services.ts';
import { runDatamartSql } from '../../sql/datamart-sql.ts';
import { objectColumns } from '../../sql/tables/object-columns.ts';
import { TableContext } from '../../sql/tables/table-context.ts';
import { provide } from './provider.ts';

async function createTable(
  context: Context,
  tables: TableContext,
  name: string,
  origin: TableOrigin,
): Promise<void> {
  switch (origin.kind) {
    case 'columns':
      return tables.create(name, origin.columns, origin);
    case 'select':
      return tables.createFromSelect(name, origin.sql);
    case 'objects':
      return tables.create(name, await objectColumns(context, origin, origin.fields));
    case 'query': {
      const { columns } = await planQuery(context, origin.query);
      return tables.create(
        name,
        columns.map(({ alias, type }) => ({ name: alias, type })),
      );
    }
  }
}

export const sqlServices: readonly [string, LogicService][] = [
  provide(SQL_SERVICES.datamartSql, (context, request) => runDatamartSql(context, request)),
  provide(SQL_SERVICES.createTable, async (context, { contextId, name, origin }) => {
    await createTable(context, new TableContext(context, contextId), name, origin);
    return null;
  }),
  provide(SQL_SERVICES.dropTables, async (context, { contextId, name }) => {
    const tables = new TableContext(context, contextId);
    await (name === null ? tables.close() : tables.drop(name));
    return null;
  }),
  provide(SQL_SERVICES.loadTable, (context, { contextId, name, rows }) =>
    new TableContext(context, contextId).load(name, rows),
  ),
  provide(SQL_SERVICES.queryTables, (context, { contextId, sql }) =>
    new TableContext(context, contextId).query(sql),
  ),
  provide(SQL_SERVICES.updateTables, (context, { contextId, sql }) =>
    new TableContext(context, contextId).update(sql),
  ),
  provide(SQL_SERVICES.describeTables, async (context, { contextId }) =>
    new TableContext(context, contextId).tables.map(({ name, columns, rowCount, addedRows }) => ({
      name,
      columns: columns.map((column) => ({ name: column.name, type: column.type ?? 'TEXT' })),
      rowCount,
      addedRows,
    })),
  ),
];
