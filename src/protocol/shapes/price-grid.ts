import * as z from 'zod';
import {
  calculatedListSchema,
  count,
  listItemSchema,
  obstacleToApproval,
  type ListItem,
} from './list.ts';
import { dateTime, decimal, integer, orNull, text } from './tolerant.ts';

export const priceGridSchema = calculatedListSchema.extend({
  numberOfOpenItems: count,
  numberOfSubmittedItems: count,
  numberOfApprovedItems: count,
  /** These are among the approved ones. */
  numberOfAutoApprovedItems: count,
  numberOfDeniedItems: count,
});
export type PriceGrid = z.output<typeof priceGridSchema>;

export const priceGridItemSchema = listItemSchema.extend({ priceGridId: orNull(integer) });
export type PriceGridItem = z.output<typeof priceGridItemSchema>;

export const priceDecisionSchema = z.object({
  /** APPROVED, NO_APPROVAL_REQUIRED, DENIED or WITHDRAWN. */
  verdict: z.string(),
  price: orNull(decimal),
  /** The price that was active until then. */
  earlierPrice: orNull(decimal),
  currency: text,
  userName: text,
  date: dateTime,
  comment: text,
});
export type PriceDecision = z.output<typeof priceDecisionSchema>;

export type ItemState = 'open' | 'submitted' | 'approved' | 'denied';

/** The one word that `approvalState` and `workflowStatus` come to. */
export function itemState(item: Pick<ListItem, 'approvalState' | 'workflowStatus'>): ItemState {
  if (item.workflowStatus === 'SUBMITTED') return 'submitted';
  if (item.approvalState === 'APPROVED') return 'approved';
  return item.approvalState === 'DENIED' ? 'denied' : 'open';
}

/** Why an item cannot be submitted, as the end of a sentence, or null if it can. */
export function obstacleToSubmit(item: ListItem): string | null {
  const state = itemState(item);
  if (state === 'submitted') return 'is already waiting for approval';
  if (state === 'approved') return 'already has this price as its active price';
  return obstacleToApproval(item);
}

export function obstacleToReject(item: ListItem): string | null {
  const state = itemState(item);
  if (state === 'submitted') return 'is waiting for approval, so it has to be denied or withdrawn';
  return state === 'approved' ? 'has no proposed change to reject' : null;
}
