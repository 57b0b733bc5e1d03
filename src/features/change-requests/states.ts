import type { ItemState } from '../../protocol/shapes/price-grid.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

export const STATES: Record<ItemState, Status> = {
  open: { label: 'Draft', tone: 'neutral' },
  submitted: { label: 'Waiting', tone: 'waiting' },
  approved: { label: 'Applied', tone: 'good' },
  denied: { label: 'Denied', tone: 'bad' },
};
