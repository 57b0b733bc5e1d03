import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { commands } from '../../../client/index.ts';
import type { QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { notifyDone, notifyFailure } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';

/** These are easy to take back, so they ask no question. */
export type DirectChange = 'copy' | 'revise' | 'reopen' | 'restore';

export function useDirectChange(
  quote: QuoteHeader,
): UseMutationResult<string, Error, DirectChange> {
  const client = useClient();
  const navigate = useNavigate();
  const queryClient = useQueryClient();
  const params = { quote: quote.typedId };

  async function run(change: DirectChange): Promise<string> {
    if (change === 'reopen') {
      await client.call(commands.quotes.changeStatus, {
        params,
        body: { data: { targetStatus: 'OFFER' } },
      });
      return `${quote.uniqueName} is an offer again.`;
    }
    if (change === 'restore') {
      await client.call(commands.quotes.undoRevoke, { params });
      return `${quote.uniqueName} and its price records count again.`;
    }
    const { uniqueName } = await client.call(commands.quotes[change], { params });
    await navigate({ to: pathOfQuote(uniqueName) });
    const relation = change === 'copy' ? 'is a copy of' : 'revises';
    return `${uniqueName} ${relation} ${quote.uniqueName}, priced for today.`;
  }

  return useMutation({
    mutationFn: run,
    onSuccess: notifyDone,
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries(),
  });
}
