/** Logics and lookup tables: a name can have several versions, each valid from a date. */
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { findRows } from './read.ts';
import { column, OTHER_SETTINGS, type Field, type Table } from './table.ts';

export const TIMED_KEY = ['uniqueName', 'validAfter'] as const;

export const VALID_AFTER = column('validAfter', 'date', { fallback: '2000-01-01' });

export const TIMED_FIELDS: readonly Field[] = [
  column('uniqueName', 'text'),
  column('label', 'text'),
  VALID_AFTER,
  column('status', 'text', { options: ['ACTIVE', 'INACTIVE'], fallback: 'ACTIVE' }),
  OTHER_SETTINGS,
];

/** The latest active version that has begun by `date`. */
export async function findInForce(
  context: Context,
  table: Table,
  which: Criteria,
  date: string,
): Promise<Row | undefined> {
  const criteria = allOf(
    which,
    where.equals('status', 'ACTIVE'),
    where.compare('validAfter', 'lessOrEqual', date),
  );
  const [row] = await findRows(context, table, { criteria, sortBy: ['-validAfter'], limit: 1 });
  return row;
}
