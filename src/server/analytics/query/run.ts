import { sql } from 'kysely';
import { isNumberData } from '../../../protocol/analytics/collections.ts';
import { isJsonObject, parseJson, type JsonObject } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { QueryAnswer, ResultColumn } from '../../../protocol/shapes/analytic-query.ts';
import type { Context } from '../../context.ts';
import { invalid } from '../../refusal.ts';
import { textSql } from '../../tables/field-sql.ts';
import { derived, type Sql } from '../../tables/table.ts';
import { tidyNumber } from '../storage/tables.ts';
import { planQuery, resultColumnSql, type AnalyticQuery, type QueryPlan } from './plan.ts';
import { analyzing } from './session.ts';

export interface Window {
  startRow: number;
  /** Null for all that follow. */
  rowCount: number | null;
  /** Whether `totalRows` is wanted. */
  counts?: boolean;
}

function shownSql({ type }: ResultColumn, index: number, isExact = false): Sql {
  const value = resultColumnSql(index);
  if (type === 'DATETIME') return textSql(derived('', 'dateTime', value));
  return isNumberData(type) && !isExact ? tidyNumber(value) : value;
}

/** A row travels as one JSON text, whose members PostgreSQL calls f1, f2 and so on. */
function unpack(json: string, columns: readonly ResultColumn[]): JsonObject {
  const record = parseJson(json);
  if (!isJsonObject(record)) throw new TypeError('The database sent no row.');
  return Object.fromEntries(
    columns.map(({ alias }, index) => [alias, record[`f${index + 1}`] ?? null]),
  );
}

/** The rows are served whole or refused, never cut short. Call it inside `analyzing`. */
export async function readPlan(
  { db }: Context,
  plan: QueryPlan,
  window: Window,
): Promise<QueryAnswer> {
  const { columns, currency, order } = plan;
  const shown = columns.map((column, index) => shownSql(column, index, plan.isExact));
  const { rows } = await sql<{ json: string; total: number | null }>`
      select to_json(row(${sql.join(shown)}))::text as json, t.total from (
        select t.*, ${window.counts ? sql`count(*) over ()` : sql`null::bigint`} as total ${plan.rows}
        ${order ? sql`order by ${order}` : sql``}
        limit ${Math.min(window.rowCount ?? Infinity, Limits.queryRows + 1)} offset ${window.startRow}
      ) as t ${order ? sql`order by ${order}` : sql``}`.execute(db);
  if (rows.length > Limits.queryRows) {
    const advice = 'Group or filter it, or ask for a part.';
    throw invalid({ query: `The query has more than ${Limits.queryRows} rows. ${advice}` });
  }
  const hasNone = rows.length === 0 && window.startRow === 0 && window.rowCount !== 0;
  const totalRows = hasNone ? 0 : (rows[0]?.total ?? null);
  return { columns, currency, totalRows, rows: rows.map(({ json }) => unpack(json, columns)) };
}

export async function runQuery(
  context: Context,
  query: AnalyticQuery,
  window: Window = { startRow: 0, rowCount: null },
): Promise<QueryAnswer> {
  const limit = query.limit ?? Infinity;
  const rowCount = Math.max(Math.min(window.rowCount ?? Infinity, limit - window.startRow), 0);
  const plan = await planQuery(context, query);
  const answer = await analyzing(context, (inner) =>
    readPlan(inner, plan, { ...window, rowCount }),
  );
  return {
    ...answer,
    totalRows: answer.totalRows === null ? null : Math.min(answer.totalRows, limit),
  };
}
