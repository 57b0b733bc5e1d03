import { useQuery } from '@tanstack/react-query';
import { useSession } from '../../ui/session.ts';
import { countQuery } from './queries.ts';

export function useWaitingCount(): number {
  return useQuery(countQuery(useSession(), { folder: 'waiting', onlyPending: true })).data ?? 0;
}
