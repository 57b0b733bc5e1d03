import { sql } from 'kysely';
import type { ResultColumn } from '../../protocol/shapes/analytic-query.ts';
import type { QueryPlan } from '../analytics/query/plan.ts';
import type { Rows } from './compile/relation.ts';

/** A statement's rows are read as those of an analytic query are, but are never rounded. */
export function planOfRows(rows: Rows): QueryPlan {
  const columns = rows.columns.map(({ name, type }): ResultColumn => ({
    alias: name,
    label: name,
    type: type ?? 'TEXT',
    formatType: null,
    isAggregate: false,
  }));
  return {
    columns,
    currency: null,
    rows: sql`from (${rows.sql}) as t`,
    order: null,
    isExact: true,
  };
}
