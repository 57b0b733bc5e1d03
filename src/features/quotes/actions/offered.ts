import { REPLACED_BY, type QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { stateOf, type QuoteState } from '../states.ts';

export type Change =
  | 'copy'
  | 'revise'
  | 'convert'
  | 'lose'
  | 'reopen'
  | 'revoke'
  | 'restore'
  | 'delete';

const IN_STATE: Record<QuoteState, readonly Change[]> = {
  draft: ['delete'],
  waiting: [],
  denied: ['delete'],
  offer: ['convert', 'lose', 'revise'],
  expired: ['lose', 'revise'],
  deal: ['revoke', 'revise'],
  lost: ['reopen', 'revise'],
  revoked: ['restore', 'revise'],
  superseded: [],
};

/** The changes that the server would accept. `revisions` is the quote's chain, from the first. */
export function changesOffered(quote: QuoteHeader, revisions: readonly QuoteHeader[]): Set<Change> {
  const later = revisions.slice(
    revisions.findIndex(({ typedId }) => typedId === quote.typedId) + 1,
  );
  const offered = new Set<Change>(['copy', ...IN_STATE[stateOf(quote)]]);
  if (later.length > 0) offered.delete('revise');
  const isLater = (status: string): boolean =>
    later.some(({ quoteStatus }) => quoteStatus === status);
  if (REPLACED_BY.LOST.some(isLater)) offered.delete('reopen');
  if (REPLACED_BY.REVOKED.some(isLater)) offered.delete('restore');
  return offered;
}
