import { keepPreviousData, type UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  commands,
  idOf,
  where,
  type Criteria,
  type Page,
  type Workflow,
  type WorkflowRow,
} from '../../client/index.ts';
import type { Session } from '../../ui/session.ts';

export type Folder = 'waiting' | 'mine' | 'done';

const REFRESH_MS = 30_000;

function criteriaOf(folder: Folder, { user }: Session): Criteria {
  const neededApproval = where.compare('workflowStatus', 'notEqual', 'NO_APPROVAL_REQUIRED');
  if (folder === 'mine') return allOf(where.equals('createdBy', idOf(user)), neededApproval);
  return folder === 'done'
    ? allOf(where.compare('workflowStatus', 'notEqual', 'SUBMITTED'), neededApproval)
    : allOf();
}

/** The newest `count` of a folder. */
export function folderQuery(
  session: Session,
  folder: Folder,
  count: number,
): UseQueryOptions<Page<WorkflowRow>> {
  const params = { scope: folder === 'waiting' ? ('active' as const) : undefined };
  const body = { data: criteriaOf(folder, session), sortBy: ['-lastUpdateDate'], endRow: count };
  return {
    queryKey: ['workflows', folder, count],
    queryFn: ({ signal }) =>
      session.client.call(commands.workflows.fetch, { params, body, signal }),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  };
}

export function workflowQuery({ client }: Session, workflowId: number): UseQueryOptions<Workflow> {
  return {
    queryKey: ['workflow', workflowId],
    queryFn: ({ signal }) =>
      client.call(commands.workflows.details, { params: { workflowId }, signal }),
  };
}
