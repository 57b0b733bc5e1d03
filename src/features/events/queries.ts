import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { commands } from '../../client/index.ts';
import type { DeliveryDetails, EventTarget, OutboxStatus } from '../../protocol/shapes/events.ts';
import { useClient } from '../../ui/session.ts';

const { events } = commands;

/** Deliveries move on by themselves, and whoever is on this screen is watching for that. */
const refetchInterval = 3000;

export function useOutboxStatus(): UseQueryResult<OutboxStatus> {
  const client = useClient();
  return useQuery({
    queryKey: ['outbox'],
    queryFn: ({ signal }) => client.call(events.status, { signal }),
    refetchInterval,
  });
}

export function useTargets(): UseQueryResult<EventTarget[]> {
  const client = useClient();
  return useQuery({
    queryKey: ['outbox', 'targets'],
    queryFn: ({ signal }) => client.call(events.fetchTargets, { signal }),
    refetchInterval,
  });
}

export function useDelivery(id: number): UseQueryResult<DeliveryDetails> {
  const client = useClient();
  return useQuery({
    queryKey: ['outbox', 'delivery', id],
    queryFn: ({ signal }) => client.call(events.fetchDelivery, { params: { id }, signal }),
    refetchInterval: ({ state }) => (state.data?.nextTryDate ? refetchInterval : false),
  });
}
