/** Where a quote stands, in one word. That takes its status, its workflow and its last day. */
import { allOf, noneOf, where, type Criteria } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import type { QuoteHeader } from '../../protocol/shapes/quote.ts';
import type { Status } from '../../ui/StatusBadge.tsx';
import type { RowState } from '../../ui/table/StateCounts.tsx';

export const STATES = {
  draft: { label: 'Draft', tone: 'neutral' },
  waiting: { label: 'Waiting for approval', tone: 'waiting' },
  denied: { label: 'Denied', tone: 'bad' },
  offer: { label: 'Offer', tone: 'accent' },
  expired: { label: 'Expired', tone: 'waiting' },
  deal: { label: 'Deal', tone: 'good' },
  lost: { label: 'Lost', tone: 'bad' },
  revoked: { label: 'Revoked', tone: 'bad' },
  superseded: { label: 'Superseded', tone: 'neutral' },
} as const satisfies Record<string, Status>;

export type QuoteState = keyof typeof STATES;

export type Standing = Pick<QuoteHeader, 'quoteStatus' | 'workflowStatus' | 'expiryDate'>;

/** Another server also has partial deals and invalidated quotes. */
const DEALS = ['DEAL', 'PARTIALDEAL'];
const REPLACED = ['SUPERSEDED', 'INVALIDATED'];

export function stateOf({ quoteStatus, workflowStatus, expiryDate }: Standing): QuoteState {
  if (quoteStatus === 'OFFER')
    return expiryDate !== null && expiryDate < today() ? 'expired' : 'offer';
  if (DEALS.includes(quoteStatus)) return 'deal';
  if (REPLACED.includes(quoteStatus)) return 'superseded';
  if (quoteStatus === 'LOST') return 'lost';
  if (quoteStatus === 'REVOKED') return 'revoked';
  if (workflowStatus === 'SUBMITTED') return 'waiting';
  return workflowStatus === 'DENIED' ? 'denied' : 'draft';
}

/** For each state, the quotes that `stateOf` puts in it today. */
export function filterStates(): RowState[] {
  const having = (...statuses: string[]): Criteria => where.inSet('quoteStatus', statuses);
  const isWaiting = where.equals('workflowStatus', 'SUBMITTED');
  const isDenied = where.equals('workflowStatus', 'DENIED');
  const isOver = where.compare('expiryDate', 'lessThan', today());
  const state = (value: QuoteState, ...parts: Criteria[]): RowState => ({
    value,
    label: STATES[value].label,
    criteria: allOf(...parts),
  });
  return [
    state('draft', having('DRAFT'), noneOf(isWaiting, isDenied)),
    state('waiting', having('DRAFT'), isWaiting),
    state('denied', having('DRAFT'), isDenied),
    state('offer', having('OFFER'), noneOf(isOver)),
    state('expired', having('OFFER'), isOver),
    state('deal', having(...DEALS)),
    state('lost', having('LOST')),
    state('revoked', having('REVOKED')),
    state('superseded', having(...REPLACED)),
  ];
}
