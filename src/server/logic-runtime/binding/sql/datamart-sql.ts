/** `executeSqlQuery` of the datamart context, and the `SqlQuery` that it can take. */
import {
  ANY,
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  optional,
  rest,
  storableText,
  TEXT,
  toJson,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { isScalar, type Scalar } from '../../../../protocol/json.ts';
import type { ItemState } from '../../run/item-state.ts';
import { SQL_SERVICES, type DatamartSqlRequest } from '../../sql-services.ts';
import { QUERY, type DatamartQuery } from '../analytics/query.ts';
import { Matrix2D } from '../analytics/results.ts';
import type { Handle } from '../handle.ts';
import { summarizeRows } from '../rows.ts';

type Statement = Pick<DatamartSqlRequest, 'sql' | 'bindings'>;

function bindingOf(value: Value): Scalar {
  const json = toJson(value);
  if (isScalar(json)) return json;
  throw illegalArgument(`A "?" stands for a single value, not for ${typeNameOf(value)}.`);
}

function statementOf(sql: string, bindings: readonly Value[]): Statement {
  return { sql: storableText(sql), bindings: bindings.map(bindingOf) };
}

class SqlQuery extends GroovyObject {
  readonly typeName = 'SqlQuery';
  readonly sources: { name: string; query: DatamartQuery }[] = [];
  readonly named: DatamartSqlRequest['with'] = [];
  statement: Statement | null = null;

  override get members(): MemberTable {
    return sqlQueryMembers;
  }

  /** Sources and WITH queries are numbered together. */
  private get nextName(): string {
    return `T${this.sources.length + this.named.length + 1}`;
  }

  addSource(query: DatamartQuery, name = query.alias ?? this.nextName): void {
    this.sources.push({ name, query });
  }

  /** A first text is its name, unless the SQL needs that value too. */
  addWith(sql: string, values: readonly Value[]): void {
    const [first, ...others] = values;
    const isNamed = typeof first === 'string' && countMarks(sql) < values.length;
    const name = isNamed ? first : this.nextName;
    this.named.push({ name, ...statementOf(sql, isNamed ? others : values) });
  }
}

/** The question marks that stand outside quotes and comments. */
function countMarks(sql: string): number {
  return sql.replace(/'[^']*'|"[^"]*"|--.*/g, '').split('?').length - 1;
}

const SQL_QUERY = instanceOf('SqlQuery', SqlQuery);
export const sqlQueryMembers: Members<SqlQuery> = new Members(SQL_QUERY);

sqlQueryMembers.chainable('addSource', [QUERY, optional(TEXT)], (sqlQuery, query, name) =>
  sqlQuery.addSource(query, name),
);
sqlQueryMembers.chainable('addWith', [TEXT, rest(ANY)], (sqlQuery, sql, values) =>
  sqlQuery.addWith(sql, values),
);
sqlQueryMembers.chainable('setQuery', [TEXT, rest(ANY)], (sqlQuery, sql, bindings) => {
  sqlQuery.statement = statementOf(sql, bindings);
});

function execute(state: ItemState, { sources, named, statement }: SqlQuery): Matrix2D {
  if (!statement) throw illegalArgument('The SqlQuery has no SQL yet. Call setQuery.');
  const { columns, rows } = state.run.data.ask(SQL_SERVICES.datamartSql, {
    ...statement,
    sources: sources.map(({ name, query }) => ({ name, query: query.toRequest() })),
    with: named,
  });
  state.recordRead(() => {
    const titles = new Set(sources.map(({ query }) => query.table.title));
    return {
      call: `SqlQuery(${sources.map(({ query }) => query.table.reference).join(', ')})`,
      title: `SQL on ${[...titles].join(' and ') || 'no table'}`,
      ...summarizeRows(rows),
    };
  });
  return new Matrix2D(columns, rows);
}

export function declareSql(context: Members<Handle>): void {
  context.method('newSqlQuery', [], () => new SqlQuery());
  context.method('executeSqlQuery', [SQL_QUERY], ({ state }, sqlQuery) => execute(state, sqlQuery));
  context.method('executeSqlQuery', [TEXT, rest(QUERY)], ({ state }, sql, queries) => {
    const sqlQuery = new SqlQuery();
    for (const query of queries) sqlQuery.addSource(query);
    sqlQuery.statement = statementOf(sql, []);
    return execute(state, sqlQuery);
  });
}
