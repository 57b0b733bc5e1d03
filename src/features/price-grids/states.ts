import {
  allOf,
  criteriaFor,
  type Criteria,
  type PriceGrid,
  type PriceGridItem,
} from '../../client/index.ts';
import { meetingAll, REQUIREMENTS } from '../../protocol/shapes/grid-action.ts';
import type { ItemState } from '../../protocol/shapes/price-grid.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

interface StateInfo extends Status {
  state: ItemState;
  criteria: Criteria;
  countIn: (grid: PriceGrid) => number;
}

const item = criteriaFor<PriceGridItem>();

export const STATES: Record<ItemState, StateInfo> = {
  open: {
    state: 'open',
    label: 'Open',
    tone: 'accent',
    criteria: allOf(
      item.equals('approvalState', 'NOT_APPROVED'),
      item.compare('workflowStatus', 'notEqual', 'SUBMITTED'),
    ),
    countIn: (grid) => grid.numberOfOpenItems,
  },
  submitted: {
    state: 'submitted',
    label: 'Waiting',
    tone: 'waiting',
    criteria: item.equals('workflowStatus', 'SUBMITTED'),
    countIn: (grid) => grid.numberOfSubmittedItems,
  },
  approved: {
    state: 'approved',
    label: 'Approved',
    tone: 'good',
    criteria: item.equals('approvalState', 'APPROVED'),
    countIn: (grid) => grid.numberOfApprovedItems,
  },
  denied: {
    state: 'denied',
    label: 'Denied',
    tone: 'bad',
    criteria: item.equals('approvalState', 'DENIED'),
    countIn: (grid) => grid.numberOfDeniedItems,
  },
};

export const TO_DECIDE: Criteria = meetingAll(REQUIREMENTS.APPROVE);

/** The filters above the grid, by their names in the address. */
export const STATE_CRITERIA: ReadonlyMap<string | undefined, Criteria> = new Map([
  ...Object.values(STATES).map(({ state, criteria }) => [state, criteria] as const),
  ['mine', TO_DECIDE],
  ['automatic', item.equals('workflowStatus', 'NO_APPROVAL_REQUIRED')],
]);
