/** `api.getTableContext()`. The server holds its tables, so a query sends only its text. */
import { randomUUID } from 'node:crypto';
import {
  ANY,
  COLLECTION,
  display,
  enumClass,
  GroovyMap,
  GroovyObject,
  illegalArgument,
  instanceOf,
  isCollection,
  MAP,
  Members,
  nullable,
  optional,
  storableText,
  TEXT,
  toJson,
  toList,
  typeNameOf,
  WHOLE,
  type GroovyClass,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { valueTypeOfData } from '../../../../protocol/analytics/collections.ts';
import type { ValueType } from '../../../../protocol/fields.ts';
import type { JsonObject } from '../../../../protocol/json.ts';
import { Limits } from '../../../../protocol/limits.ts';
import type { DataType } from '../../../../protocol/shapes/collection.ts';
import type { DataCache } from '../../run/data-cache.ts';
import { shortText } from '../../run/item-state.ts';
import { SQL_SERVICES, type TableDescription, type TableOrigin } from '../../sql-services.ts';
import { QUERY } from '../analytics/query.ts';
import { Matrix2D, QueryResult } from '../analytics/results.ts';
import { likeRegexp } from '../filter/like.ts';
import { handleMembers } from '../handle.ts';
import { countRows } from '../rows.ts';

const COLUMN_TYPES: ReadonlyMap<string, DataType> = new Map([
  ['STRING', 'TEXT'],
  ['NUMBER', 'NUMBER'],
  ['LONG', 'INTEGER'],
  ['DATE', 'DATE'],
  ['DATETIME', 'DATETIME'],
  ['BOOLEAN', 'BOOLEAN'],
]);

const SQL_NAMES: Record<ValueType, string> = {
  text: 'VARCHAR',
  untyped: 'VARCHAR',
  decimal: 'NUMERIC',
  integer: 'BIGINT',
  date: 'DATE',
  dateTime: 'TIMESTAMP',
  boolean: 'BOOLEAN',
};

export const dataTypeClass: GroovyClass = enumClass('DataType', [...COLUMN_TYPES.keys()]);

function columnType(given: Value): DataType {
  const type = COLUMN_TYPES.get(display(given));
  if (type) return type;
  const known = [...COLUMN_TYPES.keys()].join(', ');
  throw illegalArgument(`A column's DataType is one of ${known}, not ${shortText(given)}.`);
}

function sqlNameOf(type: DataType): string {
  return SQL_NAMES[valueTypeOfData(type)];
}

/** It stops one past the limit, which the server then refuses. */
function rowsIn(given: Value): JsonObject[] {
  const isList = isCollection(given);
  const stream = given instanceof GroovyObject && !(given instanceof GroovyMap) && given.items();
  const items = isList ? toList(given) : stream;
  if (!items) throw illegalArgument(`Rows are a list or a stream, not ${typeNameOf(given)}.`);
  const rows: JsonObject[] = [];
  for (const item of items) {
    if (!(item instanceof GroovyMap))
      throw illegalArgument(`A row is a map, not ${typeNameOf(item)}.`);
    const cells = [...item.entries()].map(([key, value]) => [display(key), toJson(value)] as const);
    if (rows.push(Object.fromEntries(cells)) > Limits.contextRows) break;
  }
  return rows;
}

class TableContext extends GroovyObject {
  readonly typeName = 'TableContext';
  readonly contextId = randomUUID();
  /** Of the run that made it. It can still ask the server in the later runs of its series. */
  readonly data: DataCache;

  constructor(data: DataCache) {
    super();
    this.data = data;
  }

  override get members(): MemberTable {
    return tableContextMembers;
  }

  get tables(): TableDescription[] {
    return this.data.ask(SQL_SERVICES.describeTables, { contextId: this.contextId });
  }

  create(name: string, origin: TableOrigin): void {
    this.data.ask(SQL_SERVICES.createTable, { contextId: this.contextId, name, origin });
  }

  createLike(name: string, source: { typeCode: string; table?: string }, fields: Value): void {
    const names = fields === null ? null : toList(fields).map(shortText);
    this.create(name, { kind: 'objects', ...source, fields: names });
  }

  createFromResult(name: string, result: Matrix2D): void {
    const columns = result.columns.map(({ alias, type }) => ({
      name: alias,
      type: type ?? 'TEXT',
    }));
    this.create(name, { kind: 'columns', columns, indexed: [], rows: rowsIn(result.rows) });
  }
}

function describe({ name, columns, rowCount }: TableDescription): string {
  const lines = columns.map((column) => `  ${column.name} ${sqlNameOf(column.type)}`);
  return [`${name} (${countRows(rowCount)})`, ...lines].join('\n');
}

const FIELDS = nullable(COLLECTION);
const RESULT = instanceOf('DatamartQueryResult', QueryResult);

export const tableContextMembers: Members<TableContext> = new Members(
  instanceOf('TableContext', TableContext),
);
const members = tableContextMembers;

members.action(
  'createTable',
  [TEXT, MAP, optional(FIELDS)],
  (tables, name, fields, indexed = null) => {
    const columns = [...fields.entries()].map(([column, type]) => ({
      name: shortText(column),
      type: columnType(type),
    }));
    tables.create(name, {
      kind: 'columns',
      columns,
      indexed: toList(indexed ?? []).map(shortText),
      rows: [],
    });
  },
);
members.action('createTable', [TEXT, TEXT], (tables, name, sql) =>
  tables.create(name, { kind: 'select', sql: storableText(sql) }),
);
members.action(
  ['createTable', 'createTableFromQueryResult'],
  [TEXT, RESULT],
  (tables, name, result) => tables.createFromResult(name, result.data),
);
members.action('createTableFromQuery', [TEXT, QUERY], (tables, name, query) =>
  tables.create(name, { kind: 'query', query: query.toRequest() }),
);
for (const [master, typeCode] of Object.entries({ Product: 'P', Customer: 'C' })) {
  members.action(`createTableFrom${master}Master`, [TEXT, FIELDS], (tables, name, fields) =>
    tables.createLike(name, { typeCode }, fields),
  );
  members.action(
    `createTableFrom${master}Extension`,
    [TEXT, TEXT, FIELDS],
    (tables, name, table, fields) =>
      tables.createLike(name, { typeCode: `${typeCode}X`, table }, fields),
  );
}
members.action('createTableFromLookupTable', [TEXT, WHOLE, FIELDS], (tables, name, id, fields) =>
  tables.createLike(name, { typeCode: 'LTV', table: display(id) }, fields),
);

members.method('loadRows', [TEXT, ANY], ({ data, contextId }, name, rows) =>
  data.ask(SQL_SERVICES.loadTable, { contextId, name, rows: rowsIn(rows) }),
);
members.method('executeQuery', [TEXT], ({ data, contextId }, sql) => {
  const { columns, rows } = data.ask(SQL_SERVICES.queryTables, {
    contextId,
    sql: storableText(sql),
  });
  return new Matrix2D(columns, rows);
});
members.method('executeUpdate', [TEXT], ({ data, contextId }, sql) =>
  data.ask(SQL_SERVICES.updateTables, { contextId, sql: storableText(sql) }),
);
members.action('dropTable', [TEXT], ({ data, contextId }, name) =>
  data.ask(SQL_SERVICES.dropTables, { contextId, name }),
);
members.action('close', [], ({ data, contextId }) =>
  data.ask(SQL_SERVICES.dropTables, { contextId, name: null }),
);

members.method('count', [TEXT], ({ tables }, name) => {
  const table = tables.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!table) throw illegalArgument(`There is no table "${shortText(name)}".`);
  return table.rowCount;
});
members.method('getTotalRows', [], ({ tables }) =>
  tables.reduce((sum, { addedRows }) => sum + addedRows, 0),
);
members.method('printTablesDefinitions', [nullable(TEXT)], ({ tables }, pattern) => {
  const wanted = new RegExp(likeRegexp(pattern ?? '%'), 'i');
  return tables
    .filter(({ name }) => wanted.test(name))
    .map(describe)
    .join('\n');
});
members.method('toDBDataType', [ANY], (_, type) => sqlNameOf(columnType(type)));

const api = handleMembers();

api.method('getTableContext', [], ({ state }) => new TableContext(state.run.data));

export { api as tableContextApi };
