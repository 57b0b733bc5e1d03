import {
  keepPreviousData,
  useQuery,
  useQueryClient,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useEffect } from 'react';
import { idOf, type Page, type WorkflowRow } from '../../client/index.ts';
import { useClient, useSession } from '../../ui/session.ts';
import { workflowQuery } from '../../ui/workflow/queries.ts';
import type { Folder } from './folders.tsx';
import { KINDS } from './kinds.ts';
import { listingQuery, type Listing } from './queries.ts';

export interface ApprovalsView {
  folder?: string | undefined;
  kind?: string | undefined;
  q?: string | undefined;
  /** From 1. */
  page?: string | undefined;
  workflow?: string | undefined;
}

/** One page of a folder, and the workflow that is open beside it. */
export interface Inbox {
  listing: Listing;
  query: UseQueryResult<Page<WorkflowRow>>;
  pageNumber: number;
  hasNextPage: boolean;
  openId: number | null;
  /** Undefined unless the open workflow is on this page. */
  openRow: WorkflowRow | undefined;
  /** These add no step to the browser's history, so that Back leads to the list. */
  open: (workflow: { typedId: string } | undefined) => void;
  turnTo: (pageNumber: number) => void;
  step: (direction: 1 | -1) => void;
  /** Opens a neighbour of the open workflow, which has been decided. */
  moveOn: () => void;
}

export const PAGE_ROWS = 50;

function wholeNumberIn(text: string | undefined): number | null {
  return /^[1-9]\d{0,14}$/.test(text ?? '') ? Number(text) : null;
}

/** After a decision every list is read again, and the next item would have to queue behind them. */
function useReadAhead(row: WorkflowRow | undefined): void {
  const client = useClient();
  const queryClient = useQueryClient();
  const id = row && idOf(row);
  useEffect(() => {
    if (id !== undefined) void queryClient.prefetchQuery(workflowQuery(client, id));
  }, [client, queryClient, id]);
}

export function useInbox(folder: Folder, view: ApprovalsView): Inbox {
  const navigate = useNavigate();
  const kind = KINDS.find(({ typeCode }) => typeCode === view.kind)?.typeCode;
  const listing = { folder, kind, search: view.q };
  const pageNumber = wholeNumberIn(view.page) ?? 1;
  const endRow = pageNumber * PAGE_ROWS;
  const query = useQuery({
    ...listingQuery(useSession(), listing, { startRow: endRow - PAGE_ROWS, endRow }),
    placeholderData: keepPreviousData,
  });

  const rows = query.data?.rows ?? [];
  const hasNextPage = rows.length === PAGE_ROWS && query.data?.totalRows !== endRow;
  const openId = wholeNumberIn(view.workflow);
  const position = rows.findIndex((row) => idOf(row) === openId);
  const neighbour = rows[position + 1] ?? rows[position - 1];
  useReadAhead(openId === null ? undefined : neighbour);

  function replace(change: ApprovalsView): void {
    const search = (current: ApprovalsView): Record<string, string | undefined> => ({
      ...current,
      ...change,
    });
    void navigate({ to: '/approvals', search, replace: true, resetScroll: false });
  }

  function open(workflow: { typedId: string } | undefined): void {
    replace({ workflow: workflow && String(idOf(workflow)) });
  }

  function turnTo(number: number): void {
    replace({ page: number > 1 ? String(number) : undefined, workflow: undefined });
  }

  function step(direction: 1 | -1): void {
    if (query.isPlaceholderData) return;
    const row = position < 0 ? rows.at(direction > 0 ? 0 : -1) : rows[position + direction];
    if (row) open(row);
    else if (direction > 0 ? hasNextPage : pageNumber > 1) turnTo(pageNumber + direction);
  }

  return {
    listing,
    query,
    pageNumber,
    hasNextPage,
    openId,
    openRow: rows[position],
    open,
    turnTo,
    step,
    moveOn: () => open(neighbour),
  };
}
