import type { UseQueryOptions } from '@tanstack/react-query';
import { reportsOf, type Client } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import type { SummaryRow } from '../../../protocol/shapes/summary.ts';
import { groupedBy } from '../../../ui/grouped-by.ts';
import type { ReportList } from '../report-view.ts';
import type { SummaryColumn } from './columns.ts';
import type { Figure } from './figures.ts';

/** What the user has asked for. */
export interface SummaryPlan {
  lists: readonly ReportList[];
  isTogether: boolean;
  figures: readonly Figure[];
  productGroup: SummaryColumn | undefined;
  itemGroup: SummaryColumn | undefined;
}

/** What one list, or all lists together, come to in one currency. */
export interface Series {
  title: string;
  /** Empty for items with none. Null where the server does not tell currencies apart. */
  currency: string | null;
  groups: SummaryRow[];
  total: SummaryRow;
}

export const NO_GROUP = '(none)';

export function groupOf({ groupKey }: SummaryRow): string {
  return toText(groupKey) || NO_GROUP;
}

/** The total is told by its place, because a group may have the same key. */
function toSeries(title: string, rows: readonly SummaryRow[]): Series[] {
  return groupedBy(rows, ({ currency }) => toText(currency)).flatMap(([currency, own]) => {
    const total = own.at(-1);
    if (!total || total.count === 0) return [];
    return {
      title,
      currency: 'currency' in total ? currency : null,
      groups: own.slice(0, -1),
      total,
    };
  });
}

export function summaryQuery(client: Client, plan: SummaryPlan): UseQueryOptions<Series[]> {
  const { lists, isTogether, figures, productGroup, itemGroup } = plan;
  const settings = {
    projections: figures.map(({ aggregationMode, fieldName, weight }) => ({
      aggregationMode,
      fieldName,
      weight,
    })),
    productGroupBy: productGroup?.value,
    itemGroupBy: itemGroup?.value,
    count: true,
    splitByCurrency: true,
  };
  const typedIds = lists.map(({ typedId }) => typedId);

  async function read(
    { type, title, typedId }: ReportList,
    signal: AbortSignal,
  ): Promise<Series[]> {
    const query = { ...settings, objects: isTogether ? typedIds : [typedId] };
    const rows = await client.call(reportsOf(type).summarize, {
      body: { data: { query } },
      signal,
    });
    return toSeries(isTogether ? `${lists.length} ${type.noun}s` : title, rows);
  }

  return {
    queryKey: ['summary', typedIds, isTogether, settings],
    async queryFn({ signal }) {
      const asked = isTogether ? lists.slice(0, 1) : lists;
      const found = await Promise.all(asked.map((list) => read(list, signal)));
      // What can be compared stands together.
      return groupedBy(found.flat(), ({ currency }) => currency).flatMap(([, series]) => series);
    },
  };
}
