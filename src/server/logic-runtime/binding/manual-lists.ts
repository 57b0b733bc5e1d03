/** Manual price lists and calculated field sets. */
import { MOMENT, nullable, TEXT, type Value } from '../../../logic/index.ts';
import { allOf, anyOf, where, type Criteria } from '../../../protocol/criteria.ts';
import { validOn } from '../../manual-lists/validity.ts';
import { pagedRows, queryOn } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';
import { rowMaps } from './rows.ts';

function findAll({ run }: ItemState, typeCode: string, criteria: Criteria, order: string): Value {
  const source = { typeCode };
  const query = { ...queryOn(source, criteria), sortBy: [order] };
  return rowMaps(source, [...pagedRows(run.data, query)]);
}

const api = handleMembers();

// The latest to begin comes first, so the first of a name is the version in force.
api.method('findManualPricelists', [MOMENT, nullable(TEXT)], ({ state }, date, name) => {
  const named = ['uniqueName', 'label'].map((field) => where.equals(field, shortText(name ?? '')));
  const valid = validOn(date.toIsoText().slice(0, 10));
  return findAll(state, 'MPL', allOf(valid, name === null ? null : anyOf(...named)), '-validAfter');
});

api.method('findCalculatedFieldSets', [MOMENT, nullable(TEXT)], ({ state }, date, label) => {
  const hasBegun = where.compare('targetDate', 'lessOrEqual', date.toIsoText().slice(0, 10));
  const criteria = allOf(
    anyOf(where.isNull('targetDate'), hasBegun),
    label === null ? null : where.equals('label', shortText(label)),
  );
  return findAll(state, 'CFS', criteria, 'label');
});

export { api as manualListApi };
