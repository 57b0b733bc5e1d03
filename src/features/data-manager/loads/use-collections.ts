import { useQuery } from '@tanstack/react-query';
import type { Collection } from '../../../client/index.ts';
import type { LoadSettings } from '../../../protocol/shapes/data-load.ts';
import { referenceOf } from '../../../tables/collections.ts';
import { collectionsQuery } from '../../../ui/analytics/queries.ts';
import { useClient } from '../../../ui/session.ts';

/** All that a load can read, and the one that this load reads. */
export function useCollections({ sourceName, targetName }: LoadSettings): {
  all: Collection[];
  source: Collection | undefined;
} {
  const client = useClient();
  const { data: datamarts = [] } = useQuery(collectionsQuery(client, 'DM'));
  const { data: sources = [] } = useQuery(collectionsQuery(client, 'DMDS'));
  const all = [...datamarts, ...sources];
  return { all, source: all.find((each) => referenceOf(each) === (sourceName ?? targetName)) };
}
