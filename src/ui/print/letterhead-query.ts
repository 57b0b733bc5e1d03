import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client } from '../../client/index.ts';
import {
  LETTERHEAD_SETTING,
  readLetterhead,
  type Letterhead,
} from '../../protocol/shapes/letterhead.ts';

export function letterheadQuery(client: Client): UseQueryOptions<Letterhead> {
  const params = { name: LETTERHEAD_SETTING };
  return {
    queryKey: ['letterhead'],
    queryFn: async ({ signal }) =>
      readLetterhead(await client.call(commands.settings.get, { params, signal })),
  };
}
