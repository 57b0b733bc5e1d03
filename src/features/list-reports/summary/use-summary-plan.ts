import {
  keepPreviousData,
  useQuery,
  useQueryClient,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useMemo } from 'react';
import { idOf } from '../../../client/index.ts';
import { PRODUCTS } from '../../../protocol/master-types.ts';
import { resultColumnsQuery } from '../../../ui/lists/queries.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { masterTablesQuery } from '../../../ui/table/queries.ts';
import { namedLists, type ReportList, type ReportProps } from '../report-view.ts';
import { sharedColumns, type SummaryColumn, type SummaryColumns } from './columns.ts';
import { readFigures } from './figures.ts';
import type { SummaryPlan } from './summary-query.ts';

/** In the URL, for no grouping by product. With nothing there, the first attribute is taken. */
export const UNGROUPED = 'none';

export interface SummaryChoices extends SummaryColumns {
  products: SummaryColumn[];
}

function useChoices(lists: readonly ReportList[]): UseQueryResult<SummaryChoices> {
  const client = useClient();
  const queryClient = useQueryClient();
  const seesProducts = usePermission('products.view');
  return useQuery({
    queryKey: ['summary choices', lists.map(({ typedId }) => typedId)],
    placeholderData: keepPreviousData,
    async queryFn() {
      const metas = lists.map((list) =>
        queryClient.fetchQuery(resultColumnsQuery(client, { type: list.type, id: idOf(list) })),
      );
      const tables = seesProducts
        ? await queryClient.ensureQueryData(masterTablesQuery(client, PRODUCTS))
        : null;
      const products = (tables?.main.fields ?? [])
        .filter(
          ({ name, type, isSpare }) =>
            name.startsWith('attribute') && !isSpare && type !== 'decimal',
        )
        .map(({ name, title }) => ({ value: name, label: title, formatType: null }));
      return { ...sharedColumns(lists, await Promise.all(metas)), products };
    },
  });
}

/** Lists of different types cannot be counted as one. */
export function canJoin(lists: readonly ReportList[]): boolean {
  return lists.length > 1 && lists.every(({ kind }) => kind === lists[0]?.kind);
}

/** What the URL asks for, as far as the lists allow it. */
export function useSummaryPlan({ lists: all, view }: ReportProps): {
  choices: UseQueryResult<SummaryChoices>;
  plan: SummaryPlan;
} {
  const { lists: named, figures, product, item, together } = view;
  const lists = useMemo(
    () => [...new Set(namedLists(all, named))].filter((list) => list !== undefined),
    [all, named],
  );
  const choices = useChoices(lists);
  const plan = useMemo(() => {
    const { numbers = [], groups = [], products = [] } = choices.data ?? {};
    return {
      lists,
      isTogether: Boolean(together) && canJoin(lists),
      figures: readFigures(figures, numbers),
      productGroup: product ? products.find(({ value }) => value === product) : products[0],
      itemGroup: groups.find(({ value }) => value === item),
    };
  }, [choices.data, lists, together, figures, product, item]);
  return { choices, plan };
}
