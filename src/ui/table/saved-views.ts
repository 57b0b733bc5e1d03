/** Named views, which are the user's preferences on the server. */
import type { UseQueryOptions } from '@tanstack/react-query';
import * as z from 'zod';
import { commands, stringifyJson, type Client } from '../../client/index.ts';
import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { keyOf, type Table } from '../../tables/table.ts';
import type { GridState } from '../grid/grid-state.ts';
import { layoutSchema } from '../grid/layout.ts';

const viewStateSchema = z.object({
  q: z.string().optional(),
  sort: z.string().optional(),
  filter: z.string().optional(),
  layout: layoutSchema,
});

export type ViewState = z.output<typeof viewStateSchema>;

export interface SavedView {
  name: string;
  state: ViewState;
}

/** Its own type, since Pricefx's screens keep theirs in another format. */
function paramsOf({ address }: Table): { preferenceType: string } {
  return { preferenceType: `pricedesk.${keyOf(address).replace('/', '.')}` };
}

/** Equal states give equal text. */
export function stateText({ q, sort, filter, layout }: ViewState): string {
  return stringifyJson(viewStateSchema.parse({ q, sort, filter, layout }));
}

export function stateOf({ view, layout }: GridState): ViewState {
  return { ...view, layout };
}

export function savedViewsQuery(client: Client, table: Table): UseQueryOptions<SavedView[]> {
  const params = paramsOf(table);
  return {
    queryKey: ['saved views', params],
    async queryFn({ signal }) {
      const preferences = await client.call(commands.preferences.fetch, { params, signal });
      return preferences
        .flatMap(({ preferenceName, viewState }) => {
          const state = embeddedJson(viewStateSchema).safeParse(viewState).data;
          return state ? [{ name: preferenceName, state }] : [];
        })
        .sort((left, right) => left.name.localeCompare(right.name));
    },
  };
}

export function saveView(client: Client, grid: GridState, name: string): Promise<unknown> {
  const data = { preferenceName: name, viewState: stateText(stateOf(grid)) };
  return client.call(commands.preferences.update, { params: paramsOf(grid.table), body: { data } });
}

export function deleteView(client: Client, table: Table, { name }: SavedView): Promise<unknown> {
  return client.call(commands.preferences.delete, {
    params: paramsOf(table),
    body: { data: { preferenceName: name } },
  });
}
