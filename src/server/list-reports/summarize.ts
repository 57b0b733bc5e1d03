import { Decimal } from '../../protocol/decimal.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { ListType } from '../../protocol/list-types.ts';
import {
  summaryKeysOf,
  TOTAL_KEY,
  type Projection,
  type SummaryQuery,
} from '../../protocol/shapes/summary.ts';
import type { Context } from '../context.ts';
import { headerTable } from '../lists/header-tables.ts';
import { getLists } from '../lists/list.ts';
import { invalid } from '../refusal.ts';
import { idFrom } from '../tables/keys.ts';
import { readTotals, type Term, type Totals } from './summary-sql.ts';

/** A sum is exact. A quotient may not end, and is rounded to these. */
const QUOTIENT_PLACES = 12;

const NO_ITEMS: Totals = {
  isTotal: true,
  currency: null,
  productKey: null,
  itemKey: null,
  count: 0,
};

function quotient(dividend: Decimal | null, divisor: Decimal | null): Decimal | null {
  if (!dividend || !divisor?.sign) return null;
  const exact = dividend.dividedBy(divisor, QUOTIENT_PLACES).withoutTrailingZeros();
  return exact.round(Math.max(exact.scale, 0));
}

function figuresOf(totals: Totals, projection: Projection, index: number): [string, Json][] {
  const sum = (term: Term): Decimal | null => totals[`${term}${index}`] ?? null;
  const isAverage = projection.aggregationMode === 'AVG';
  const value = isAverage ? quotient(sum('amount'), sum('weight')) : sum('amount');
  const old = isAverage ? quotient(sum('oldAmount'), sum('oldWeight')) : sum('oldAmount');
  const change = value && old && value.minus(old);
  const keys = summaryKeysOf(projection);
  return [
    [keys.value, value],
    [keys.oldValue, old],
    [keys.change, change],
    [keys.changePct, quotient(change, old?.abs() ?? null)],
    [keys.totalWeight, (isAverage ? sum('weight') : null) ?? Decimal.ZERO],
  ];
}

function groupKeyOf({ isTotal, productKey, itemKey }: Totals, query: SummaryQuery): string | null {
  if (isTotal) return TOTAL_KEY;
  const hasTwoKeys = query.productGroupBy && query.itemGroupBy && (productKey ?? itemKey) !== null;
  return hasTwoKeys ? `${productKey ?? ''} / ${itemKey ?? ''}` : (productKey ?? itemKey);
}

/** A row for each group, and a last one for all items. */
export async function summarize(
  context: Context,
  type: ListType,
  query: SummaryQuery,
): Promise<JsonObject[]> {
  const ids = query.objects.map((typedId) => idFrom(headerTable(context, type), typedId));
  const lists = await getLists(context, type, ids);
  const found = await readTotals(context, lists, query, Limits.summaryRows + 1);
  if (found.length > Limits.summaryRows) {
    throw invalid({
      query: `A summary may have at most ${Limits.summaryRows} rows. Group by a field with fewer values.`,
    });
  }

  const isGrouped = Boolean(query.productGroupBy || query.itemGroupBy);
  const wanted = found.filter(({ isTotal }) => isTotal || isGrouped);
  return (wanted.length > 0 ? wanted : [NO_ITEMS]).map((totals) => ({
    groupKey: groupKeyOf(totals, query),
    ...(query.splitByCurrency && { currency: totals.currency }),
    ...(query.count && { count: totals.count }),
    ...Object.fromEntries(
      query.projections.flatMap((projection, index) => figuresOf(totals, projection, index)),
    ),
  }));
}
