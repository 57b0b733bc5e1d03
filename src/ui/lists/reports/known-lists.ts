/** Lists of any type in one shape, for the screens that name several types together. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import * as z from 'zod';
import { fetchOf, priceListSchema, type Client } from '../../../client/index.ts';
import { today } from '../../../protocol/dates.ts';
import { OBJECT_TYPES } from '../../../protocol/object-types.ts';
import { hasPermission } from '../../../protocol/permissions.ts';
import { itemState } from '../../../protocol/shapes/price-grid.ts';
import { calendarDate, orNull, withDefault } from '../../../protocol/shapes/tolerant.ts';
import { collectRows } from '../../../tables/collect-rows.ts';
import { formatDate } from '../../format.ts';
import { calculationStatus } from '../../jobs/status.ts';
import { useSession } from '../../session.ts';
import type { Status } from '../../StatusBadge.tsx';
import { statusOf, titleOf, versionsOf } from '../../versions/versions.ts';
import { workflowStatus } from '../../workflow/status.ts';
import { datedLabel } from '../price-lists.ts';

export const KIND_NAMES = {
  PL: 'Price list',
  MPL: 'Manual list',
  PG: 'Price grid',
  SIM: 'Simulation',
} as const;

export type ListKind = keyof typeof KIND_NAMES;

/** Those whose prices customers pay. */
export const SELLING_KINDS: readonly ListKind[] = ['PL', 'MPL', 'PG'];

/** A manual list has a name beside its label, and `validAfter` for a target date. */
const headerSchema = priceListSchema.extend({
  uniqueName: withDefault(z.string(), ''),
  validAfter: orNull(calendarDate),
});
type Header = z.output<typeof headerSchema>;

export interface KnownList extends Header {
  kind: ListKind;
  /** The label, with the date where another list has the same. */
  title: string;
  /** Whether its prices count, and if not, why. Null where there is nothing to tell. */
  standing: Status | null;
}

function standingOf(kind: ListKind, header: Header, all: readonly Header[]): Status | null {
  if (kind === 'MPL') return statusOf(header, versionsOf(header, all));
  const unfinished = calculationStatus(header);
  if (unfinished || kind !== 'PL') return unfinished;
  const state = itemState(header);
  if (state === 'open') return { label: 'Draft', tone: 'neutral' };
  const hasExpired = state === 'approved' && (header.expiryDate ?? today()) < today();
  return hasExpired ? { label: 'Expired', tone: 'neutral' } : workflowStatus(state.toUpperCase());
}

/** By label, and then the latest to begin first. */
async function readKind(client: Client, kind: ListKind, signal: AbortSignal): Promise<KnownList[]> {
  const body = { sortBy: [kind === 'MPL' ? 'validAfter' : 'targetDate'] };
  const headers = await collectRows(client.pages(fetchOf(kind, headerSchema), { body, signal }));
  const lists = headers.map((header) => {
    const label = titleOf(header);
    const targetDate = header.targetDate ?? header.validAfter;
    return {
      ...header,
      kind,
      label,
      title: label,
      targetDate,
      standing: standingOf(kind, header, headers),
    };
  });
  return lists.toReversed().sort((one, other) => one.label.localeCompare(other.label));
}

function withDistinctTitle(list: KnownList, _: number, all: readonly KnownList[]): KnownList {
  const { label, targetDate } = list;
  const namesakes = all.filter((other) => other.label === label);
  if (namesakes.length === 1) return list;
  const dated = datedLabel(list);
  // The newest comes first, and gets the highest number.
  const twins = namesakes.filter((other) => other.targetDate === targetDate);
  const number = twins.length - twins.indexOf(list);
  return { ...list, title: number > 1 ? `${dated} (${number})` : dated };
}

/** Kinds that the user may not see are left out. */
export function useKnownLists(kinds: readonly ListKind[]): UseQueryResult<KnownList[]> {
  const { client, user } = useSession();
  const visible = kinds.filter((kind) => hasPermission(user.roleNames, OBJECT_TYPES[kind].view));
  return useQuery({
    queryKey: ['known lists', visible],
    async queryFn({ signal }) {
      const lists = await Promise.all(visible.map((kind) => readKind(client, kind, signal)));
      return lists.flat().map(withDistinctTitle);
    },
  });
}

/** Such as "Price list from 1 Jan 2031". */
export function describeList({ kind, targetDate, expiryDate }: KnownList): string {
  const from = targetDate && kind !== 'PG' && `from ${formatDate(targetDate)}`;
  const to = expiryDate && `to ${formatDate(expiryDate)}`;
  return [KIND_NAMES[kind], from, to].filter(Boolean).join(' ');
}
