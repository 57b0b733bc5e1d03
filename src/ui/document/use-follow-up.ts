import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Sent } from './commands.ts';
import { useDocument, useEditor } from './context.ts';
import { toSend } from './state/pricing.ts';

interface FollowUpOptions<Answer> {
  key: readonly string[];
  ask: (document: Sent, signal: AbortSignal) => Promise<Answer>;
  /** For a user who is waiting for it. */
  isUrgent?: boolean;
}

export interface FollowUp<Answer> {
  query: UseQueryResult<Answer>;
  /** The answer is for the document as it was before its last change. */
  isBehind: boolean;
}

const PAUSE_MS = 500;
/** The longer a document, the longer such a question keeps the server from pricing it. */
const PAUSE_PER_LINE_MS = 1;

/** A question about the priced document. It waits for a pause, so that the totals never wait for it. */
export function useFollowUp<Answer>({
  key,
  ask,
  isUrgent,
}: FollowUpOptions<Answer>): FollowUp<Answer> {
  const { store } = useEditor();
  const stamp = useDocument(({ priceStamp }) => priceStamp);
  const isPriced = useDocument((state) => state.isPriced);
  const pauseMs = PAUSE_MS + store.state.entries.lines.length * PAUSE_PER_LINE_MS;
  const [settledStamp] = useDebouncedValue(stamp, isUrgent ? 0 : pauseMs);
  const isSettled = isPriced && settledStamp === stamp;

  const query = useQuery({
    queryKey: [...key, settledStamp],
    queryFn: ({ signal }) => ask(toSend(store.commands, store.state.document), signal),
    enabled: isSettled,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  return { query, isBehind: !isSettled || query.isPlaceholderData };
}
