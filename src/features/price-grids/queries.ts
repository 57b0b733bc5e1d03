import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  fetchOf,
  idOf,
  logicSchema,
  priceGridSchema,
  type Client,
  type Logic,
  type PriceGrid,
} from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { headersQuery } from '../../ui/jobs/queries.ts';

export function gridsQuery(client: Client): UseQueryOptions<PriceGrid[]> {
  return headersQuery(client, 'PG', priceGridSchema);
}

/** The version in force today of each logic that can price an item. */
export function pricingLogicsQuery(client: Client): UseQueryOptions<Logic[]> {
  return {
    queryKey: ['pricing logics'],
    async queryFn({ signal }) {
      const body = { data: { status: 'ACTIVE' }, sortBy: ['uniqueName', 'validAfter'] };
      const all = await collectRows(client.pages(fetchOf('F', logicSchema), { body, signal }));
      const usable = all.filter(
        (logic) => logic.formulaNature === null && (logic.validAfter ?? '') <= today(),
      );
      return [...new Map(usable.map((logic) => [logic.uniqueName, logic])).values()];
    },
  };
}

/** A list of logics may come without their elements, so one is read by itself. */
export function logicQuery(
  client: Client,
  logic: Logic | undefined,
): UseQueryOptions<Logic | null> {
  return {
    queryKey: ['logic', logic?.typedId],
    queryFn: ({ signal }) =>
      logic
        ? client.call(commands.logics.fetch, { params: { logicId: idOf(logic) }, signal })
        : null,
  };
}
