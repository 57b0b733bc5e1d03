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

/** Where today falls in the time that its prices hold. */
export function periodOf({ targetDate, expiryDate }: PriceList): string {
  if (expiryDate && expiryDate < today()) return 'Expired';
  return targetDate && targetDate > today() ? 'Upcoming' : 'Current';
}
