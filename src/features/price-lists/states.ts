import type { PriceList } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { itemState, type ItemState } from '../../protocol/shapes/price-grid.ts';
import { formatDate } from '../../ui/format.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

/** A price list goes through the states of a grid's item, but as a whole. */
export const STATES: Record<ItemState, Status> = {
  open: { label: 'Draft', tone: 'neutral' },
  submitted: { label: 'Waiting', tone: 'waiting' },
  approved: { label: 'Approved', tone: 'good' },
  denied: { label: 'Denied', tone: 'bad' },
};

export function statusOf(list: PriceList): Status {
  return STATES[itemState(list)];
}

export function validityOf({ targetDate, expiryDate }: PriceList): string {
  if (!targetDate) return expiryDate ? `Until ${formatDate(expiryDate)}` : 'Always';
  const from = formatDate(targetDate);
  return expiryDate ? `${from} – ${formatDate(expiryDate)}` : `From ${from}`;
}

function isExpired({ expiryDate }: PriceList): boolean {
  return expiryDate !== null && expiryDate < today();
}

function isUpcoming({ targetDate }: PriceList): boolean {
  return targetDate !== null && targetDate > today();
}

/** What its dates mean today. `all` has those that begin last first, and of one name the first counts. */
export function periodOf(list: PriceList, all: readonly PriceList[]): string | null {
  if (isExpired(list)) return 'Expired';
  if (isUpcoming(list)) return 'Upcoming';
  if (itemState(list) !== 'approved') return null;

  const counts = (other: PriceList): boolean =>
    other.label === list.label &&
    itemState(other) === 'approved' &&
    !isExpired(other) &&
    !isUpcoming(other);
  const inForce = all.find(counts);
  if (inForce === list) return 'In force';
  return inForce?.writeOnlyChangedItems ? 'Amended by a later list' : 'Superseded';
}
