/** SQL over analytic queries. Their rows are all that it can read. */
import { sql } from 'kysely';
import { isNumberData } from '../../protocol/analytics/collections.ts';
import type { Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { QueryAnswer } from '../../protocol/shapes/analytic-query.ts';
import { planQuery, resultColumnSql, type AnalyticQuery } from '../analytics/query/plan.ts';
import { blaming } from '../analytics/query/projections.ts';
import { readPlan, type Window } from '../analytics/query/run.ts';
import { analyzing } from '../analytics/query/session.ts';
import { tidyNumber } from '../analytics/storage/tables.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { planOfRows } from './answer.ts';
import { Compilation } from './compile/compilation.ts';
import { compileQuery, topOf } from './compile/query.ts';
import { refuseRepeated, selectList, type Rows } from './compile/relation.ts';
import { clauseSql, countSql } from './compile/windows.ts';
import { refuseVastJoin } from './estimate.ts';
import { parseQuery } from './parse/statement.ts';
import type { Query } from './syntax.ts';

interface Text {
  sql: string;
  /** For its question marks. */
  bindings?: readonly Scalar[];
}

export interface DatamartSql extends Text {
  sources: readonly { name: string; query: AnalyticQuery }[];
  /** Each can read the sources, and those before it. */
  with: readonly (Text & { name: string })[];
}

/** The values that the query would answer with. */
async function sourceRows(context: Context, query: AnalyticQuery): Promise<Rows> {
  const { columns, rows, order } = await planQuery(context, query);
  const values = columns.map(({ type }, index) =>
    isNumberData(type) && type !== 'INTEGER'
      ? tidyNumber(resultColumnSql(index))
      : resultColumnSql(index),
  );
  const firstRows =
    query.limit === null
      ? sql``
      : sql`${clauseSql('order by', order ? [order] : [])} limit ${countSql(query.limit)}`;
  return {
    sql: sql`select ${selectList(values)} ${rows} ${firstRows}`,
    columns: columns.map(({ alias, type }) => ({ name: alias, type })),
  };
}

function parseWhole(request: DatamartSql): Query {
  const texts = [...request.with, request];
  if (texts.reduce((sum, text) => sum + text.sql.length, 0) > Limits.sqlLength) {
    throw invalid({ sql: `The SQL is longer than ${Limits.sqlLength} characters.` });
  }
  const named = request.with.map(({ name, sql: text, bindings }) => ({
    name,
    columnNames: [],
    query: blaming(name, () => parseQuery(text, bindings)),
  }));
  const query = blaming('the SQL', () => parseQuery(request.sql, request.bindings));
  return { ...query, with: [...named, ...query.with] };
}

export async function runDatamartSql(
  outer: Context,
  request: DatamartSql,
  window: Window = { startRow: 0, rowCount: null },
): Promise<QueryAnswer> {
  if (request.sources.length > Limits.sqlTables) {
    throw invalid({ sources: `A statement may have at most ${Limits.sqlTables} sources.` });
  }
  const query = parseWhole(request);
  const compilation = new Compilation();
  const sources = [];
  for (const source of request.sources) {
    const rows = await sourceRows(outer, source.query);
    sources.push({ name: source.name, columns: rows.columns, sql: compilation.newAlias(), rows });
  }

  const place = topOf(compilation, sources);
  const result = blaming('the SQL', () => {
    refuseRepeated(
      request.sources.map(({ name }) => name),
      'source',
    );
    return compileQuery(query, place);
  });
  const definitions = sources.map((source) => sql`${source.sql} as (${source.rows.sql})`);
  const statement = sql`${clauseSql('with', definitions)} select * from (${result.sql}) as t`;
  return analyzing(outer, async (context) => {
    if (compilation.tablesRead > 1) await refuseVastJoin(context.db, statement);
    return readPlan(context, planOfRows({ ...result, sql: statement }), window);
  });
}
