import type { UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  commands,
  idOf,
  UnknownCommandError,
  where,
  type Criteria,
  type FetchQuery,
  type Page,
  type WorkflowRow,
} from '../../client/index.ts';
import { wordsIn } from '../../ui/grid/columns.ts';
import type { Session } from '../../ui/session.ts';
import type { Folder } from './folders.tsx';

/** A folder, or the part of it that its filters leave. */
export interface Listing {
  folder: Folder;
  /** A type code. */
  kind?: string | undefined;
  search?: string | undefined;
  /** Leaves out what has been decided or withdrawn. */
  onlyPending?: boolean;
}

type Range = Pick<FetchQuery, 'startRow' | 'endRow'>;

const REFRESH_MS = 30_000;
/** Counted up to here when the server gives no total. */
const ROWS_COUNTED = 50;

const SCOPES: Partial<Record<Folder, 'active' | 'watching'>> = {
  waiting: 'active',
  watching: 'watching',
};

const IS_PENDING = where.equals('workflowStatus', 'SUBMITTED');
const NEEDED_APPROVAL = where.compare('workflowStatus', 'notEqual', 'NO_APPROVAL_REQUIRED');

function criteriaOf({ folder, kind, search, onlyPending }: Listing, { user }: Session): Criteria {
  const ofFolder = {
    waiting: [IS_PENDING],
    watching: [],
    mine: [where.equals('createdBy', idOf(user)), NEEDED_APPROVAL],
    done: [where.compare('workflowStatus', 'notEqual', 'SUBMITTED'), NEEDED_APPROVAL],
  };
  return allOf(
    ...ofFolder[folder],
    onlyPending ? IS_PENDING : undefined,
    kind ? where.text('approvableTypedId', 'endsWith', `.${kind}`) : undefined,
    search ? wordsIn(['label'], search) : undefined,
  );
}

/** Newest first. */
export async function fetchListing(
  session: Session,
  listing: Listing,
  range: Range,
  signal?: AbortSignal,
): Promise<Page<WorkflowRow>> {
  const { client } = session;
  const scope = SCOPES[listing.folder];
  const body = { data: criteriaOf(listing, session), sortBy: ['-lastUpdateDate'], ...range };
  try {
    return await client.call(commands.workflows.fetch, { params: { scope }, body, signal });
  } catch (error) {
    if (scope !== 'active' || !(error instanceof UnknownCommandError)) throw error;
    // An older server has no scopes. It lists whatever is pending and involves the user.
    return client.call(commands.workflows.fetch, { params: {}, body, signal });
  }
}

export function listingQuery(
  session: Session,
  listing: Listing,
  range: Range,
): UseQueryOptions<Page<WorkflowRow>> {
  return {
    queryKey: ['workflows', listing, range],
    queryFn: ({ signal }) => fetchListing(session, listing, range, signal),
    refetchInterval: REFRESH_MS,
  };
}

export function countQuery(session: Session, listing: Listing): UseQueryOptions<number> {
  return {
    queryKey: ['workflows', listing, 'count'],
    async queryFn({ signal }) {
      const { totalRows } = await fetchListing(session, listing, { endRow: 1 }, signal);
      if (totalRows !== null) return totalRows;
      return (await fetchListing(session, listing, { endRow: ROWS_COUNTED }, signal)).rows.length;
    },
    refetchInterval: REFRESH_MS,
  };
}
