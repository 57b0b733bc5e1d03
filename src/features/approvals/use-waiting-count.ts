import { useQuery } from '@tanstack/react-query';
import { useSession } from '../../ui/session.ts';
import { folderQuery } from './queries.ts';

/** Counted up to here when the server gives no total. */
const ROWS_COUNTED = 50;

export function useWaitingCount(): number {
  const { data } = useQuery(folderQuery(useSession(), 'waiting', ROWS_COUNTED));
  return data?.totalRows ?? data?.rows.length ?? 0;
}
