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
  column('status', 'text', {
    options: ['ACTIVE', 'INACTIVE', 'SIMULATIONONLY'],
    fallback: 'ACTIVE',
  }),
  column('simulationSet', 'text'),
  OTHER_SETTINGS,
];

async function findLatest(
  context: Context,
  table: Table,
  criteria: Criteria,
): Promise<Row | undefined> {
  const [row] = await findRows(context, table, { criteria, sortBy: ['-validAfter'], limit: 1 });
  return row;
}

/** The latest active version that has begun by `date`. A simulation prefers one of its own. */
export async function findInForce(
  context: Context,
  table: Table,
  which: Criteria,
  date: string,
): Promise<Row | undefined> {
  const begun = allOf(which, where.compare('validAfter', 'lessOrEqual', date));
  const { simulation } = context;
  if (simulation) {
    const { set, used } = simulation;
    const inSet = set === null ? where.isNull('simulationSet') : where.equals('simulationSet', set);
    const criteria = allOf(begun, inSet, where.equals('status', 'SIMULATIONONLY'));
    const own = await findLatest(context, table, criteria);
    if (own) {
      used.add(own.typedId);
      return own;
    }
  }
  return findLatest(context, table, allOf(begun, where.equals('status', 'ACTIVE')));
}
