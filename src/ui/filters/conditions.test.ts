import { expect, it } from 'vitest';
import { allOf, anyOf, Decimal, stringifyJson, where } from '../../client/index.ts';
import type { Field } from '../../tables/table.ts';
import { completed, describe, newCondition, withOperator } from './conditions.ts';
import { parseFilter, readFilter, writeFilter } from './filter-text.ts';

const GROUP: Field = { name: 'attribute1', title: 'Group', type: 'text' };
const COST: Field = { name: 'attribute2', title: 'Cost', type: 'decimal' };

const NESTED = allOf(
  where.inSet('attribute1', ['Pumps', null]),
  anyOf(where.compare('attribute2', 'greaterThan', 5), where.isNull('attribute2')),
);

it('says a nested filter in words', () => {
  expect(describe(NESTED, [GROUP, COST])).toBe(
    'Group is one of Pumps, empty and (Cost is more than 5 or Cost is empty)',
  );
});

it('has words for an operator that the field does not offer', () => {
  const linked = allOf(
    where.compare('attribute1', 'lessOrEqual', 'M'),
    where.text('attribute1', 'notStartsWith', 'P'),
  );
  expect(describe(linked, [GROUP])).toBe('Group is at most M and Group not starts with P');
});

it('drops what has no value yet, and keeps zero and false', () => {
  const given = [where.equals('attribute2', 0), where.equals('attribute3', false)];
  const draft = allOf(newCondition(GROUP), anyOf(newCondition(COST)), ...given);
  expect(completed(draft).criteria).toEqual(given);
});

it('keeps the value when the operator changes', () => {
  expect(withOperator(where.equals('attribute2', 5), 'betweenInclusive')).toMatchObject({
    start: 5,
    end: null,
  });
  expect(withOperator(where.inSet('attribute1', ['Pumps']), 'iContains')).toMatchObject({
    value: 'Pumps',
  });
});

it('passes through an address with its codes and digits intact', () => {
  const exact = [
    where.equals('sku', '00731'),
    where.equals('attribute2', Decimal.from('0.10000000000000000001')),
  ];
  expect(stringifyJson(readFilter(writeFilter(allOf(...exact))).criteria)).toBe(
    stringifyJson(exact),
  );
});

it.each(['{', '7', '{"operator":"xor"}'])('knows that %s is no filter', (text) => {
  expect(parseFilter(text)).toBeNull();
});
