import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, fetchOf, logicSchema, type Client, type Logic } from '../../client/index.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import type { LogicUse, WholeLogic } from '../../protocol/shapes/logic.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import type { Session } from '../../ui/session.ts';
import { LOGICS, WORKFLOW_LOGICS, type Store } from './stores.ts';

const COLLEAGUE_POLL_MS = 30_000;

const HEADER_FIELDS = ['typedId', 'uniqueName', 'label', 'validAfter', 'status'];
const KIND_FIELDS = {
  F: ['formulaNature', 'simulationSet'],
  WF: ['workflowType', 'formulaNature'],
};

/** Every version of every logic that the user may see, in order of date and without elements. */
export function headersQuery({ client, user }: Session): UseQueryOptions<Logic[]> {
  const stores = [LOGICS, WORKFLOW_LOGICS].filter(({ view }) =>
    hasPermission(user.roleNames, view),
  );
  return {
    queryKey: ['logic headers'],
    async queryFn({ signal }) {
      const lists = stores.map(({ typeCode }) => {
        const body = {
          sortBy: ['validAfter'],
          resultFields: [...HEADER_FIELDS, ...KIND_FIELDS[typeCode]],
        };
        return collectRows(client.pages(fetchOf(typeCode, logicSchema), { body, signal }));
      });
      return (await Promise.all(lists)).flat();
    },
  };
}

export function logicKey(store: Store, logicId: number): unknown[] {
  return ['whole logic', store.typeCode, logicId];
}

export function logicQuery(
  client: Client,
  store: Store,
  logicId: number,
): UseQueryOptions<WholeLogic> {
  return {
    queryKey: logicKey(store, logicId),
    queryFn: ({ signal }) => client.call(store.commands.fetch, { params: { logicId }, signal }),
    refetchInterval: COLLEAGUE_POLL_MS,
    gcTime: 0,
  };
}

export function usesQuery(client: Client, logicName: string): UseQueryOptions<LogicUse[]> {
  return {
    queryKey: ['logic uses', logicName],
    queryFn: ({ signal }) => client.call(commands.logics.uses, { params: { logicName }, signal }),
    gcTime: 0,
  };
}
