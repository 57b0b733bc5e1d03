/** Whatever follows a request's items has a key that starts with its typed id. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  idOf,
  UnknownCommandError,
  type ChangeRequest,
  type Client,
  type Row,
  type Workflow,
} from '../../client/index.ts';
import { isScalar } from '../../protocol/json.ts';
import { compareOutlines, type OutlinePart, type PartChange } from '../../protocol/outline.ts';
import type { Conflict } from '../../protocol/shapes/change-request.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { IDLE_POLL_MS } from '../../ui/jobs/queries.ts';

const { changeRequests } = commands;

export function paramsOf(request: ChangeRequest): { requestId: number } {
  return { requestId: idOf(request) };
}

/** Null if it does not exist, or the user may not see it. */
export function requestQuery(client: Client, id: number): UseQueryOptions<ChangeRequest | null> {
  return {
    queryKey: [`${id}.DCR`, 'header'],
    queryFn: async ({ signal }) =>
      (await client.call(changeRequests.list, { params: { id }, signal })).rows[0] ?? null,
    refetchInterval: IDLE_POLL_MS,
  };
}

const UNSHOWN_FIELDS = /^(typedId|id|version|create(Date|dBy)|lastUpdate(Date|By))$/;

function plainPart(row: Row, index: number): OutlinePart {
  const figures = Object.entries(row).flatMap(([name, value]) =>
    isScalar(value) && !UNSHOWN_FIELDS.test(name)
      ? [{ name, label: name, value, formatType: null, suffix: null }]
      : [],
  );
  return { key: row.typedId, label: `Row ${index + 1}`, figures };
}

/** Another server tells only the proposed rows, with neither their table nor their stored values. */
async function plainChanges(client: Client, request: ChangeRequest): Promise<PartChange[]> {
  const params = { ...paramsOf(request), option: 'changesOnly' } as const;
  const rows = await collectRows(client.pages(changeRequests.fetchRows, { params }));
  return compareOutlines([], rows.map(plainPart)).map((part) => ({ ...part, kind: 'changed' }));
}

export function changesQuery(
  client: Client,
  request: ChangeRequest,
): UseQueryOptions<PartChange[]> {
  return {
    // A request that is submitted anew has a new version, and must not show its earlier changes.
    queryKey: [request.typedId, 'changes', request.version],
    queryFn: ({ signal }) =>
      client
        .call(changeRequests.changes, { params: paramsOf(request), signal })
        .catch((error: unknown) => {
          if (error instanceof UnknownCommandError) return plainChanges(client, request);
          throw error;
        }),
    gcTime: 0,
  };
}

export function conflictsQuery(
  client: Client,
  request: ChangeRequest,
): UseQueryOptions<Conflict[]> {
  return {
    queryKey: [request.typedId, 'conflicts'],
    queryFn: ({ signal }) =>
      client.call(changeRequests.conflicts, { params: paramsOf(request), signal }),
    refetchInterval: IDLE_POLL_MS,
  };
}

export function planQuery(client: Client, request: ChangeRequest): UseQueryOptions<Workflow> {
  return {
    queryKey: [request.typedId, 'planned workflow'],
    queryFn: ({ signal }) =>
      client.call(changeRequests.previewWorkflow, { params: paramsOf(request), signal }),
    gcTime: 0,
  };
}
