import { allOf, anyOf, where, type Criteria } from '../../protocol/criteria.ts';

/** The active lists whose period holds a date. Of several with one name, the latest to begin counts. */
export function validOn(date: string): Criteria {
  return allOf(
    where.equals('status', 'ACTIVE'),
    where.compare('validAfter', 'lessOrEqual', date),
    anyOf(where.isNull('expiryDate'), where.compare('expiryDate', 'greaterOrEqual', date)),
  );
}
