import { useDebouncedCallback, useWindowEvent } from '@mantine/hooks';
import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { idOf } from '../../../client/index.ts';
import type { WholeElement, WholeLogic } from '../../../protocol/shapes/logic.ts';
import { useSession } from '../../../ui/session.ts';
import { sameElements } from '../elements/elements.ts';
import { logicKey } from '../queries.ts';
import { storeOf } from '../stores.ts';
import { draftKey, draftOf, isChanged, keepDraft, readDraft, type Draft } from './draft.ts';

export interface DraftControl extends Draft {
  isChanged: boolean;
  /** A colleague has saved other elements since the draft was begun. */
  isInConflict: boolean;
  /** False if a reload would lose the draft. */
  isKept: boolean;
  change: (elements: WholeElement[]) => void;
  /** Null discards the draft. */
  replace: (draft: Draft | null) => void;
  saving: UseMutationResult<'saved' | 'conflict', Error, void>;
}

/** Storing a large logic at every key would slow typing down. */
const KEEP_PAUSE_MS = 250;

function conflicts({ base, elements }: Draft, stored: WholeLogic): boolean {
  return !sameElements(base.elements, stored.elements) && !sameElements(elements, stored.elements);
}

/** With no changes the editor follows the server, but never back to before its own save. */
function draftToShow(own: Draft | null, stored: WholeLogic): Draft {
  if (!own || sameElements(own.elements, stored.elements)) return draftOf(stored);
  return isChanged(own) || own.base.version > stored.version ? own : draftOf(stored);
}

export function useDraft(stored: WholeLogic): DraftControl {
  const session = useSession();
  const queryClient = useQueryClient();
  const store = storeOf(stored);
  const params = { logicId: idOf(stored) };
  const queryKey = logicKey(store, params.logicId);
  const key = draftKey(session, stored.typedId);

  const [own, setOwn] = useState(() => readDraft(key));
  const [isKept, setIsKept] = useState(true);
  const latestOwn = useRef(own);
  const draft = draftToShow(own, stored);

  function show(next: Draft | null): void {
    latestOwn.current = next;
    setOwn(next);
  }

  const keep = (): void => setIsKept(keepDraft(key, latestOwn.current));
  const keepSoon = useDebouncedCallback(keep, { delay: KEEP_PAUSE_MS, flushOnUnmount: true });
  useWindowEvent('pagehide', () => keepSoon.flush());

  function replace(next: Draft | null): void {
    show(next);
    keep();
  }

  // A save can arrive though its answer is lost.
  const isStored = own !== null && sameElements(own.elements, stored.elements);
  useEffect(() => {
    if (isStored) keepDraft(key, null);
  }, [isStored, key]);

  useWindowEvent('storage', (event) => {
    if (event.key !== key) return;
    show(readDraft(key));
    if (event.newValue === null) void queryClient.invalidateQueries({ queryKey });
  });

  async function save(): Promise<'saved' | 'conflict'> {
    const { client } = session;
    const sent = latestOwn.current ?? draft;
    const before = await client.call(store.commands.fetch, { params });
    queryClient.setQueryData(queryKey, before);
    if (conflicts(sent, before)) return 'conflict';

    const data = { ...before, elements: sent.elements };
    const answer = await client.call(store.commands.update, { params, body: { data } });
    // The manual's answer has no elements.
    const isWhole = answer.elements.length === sent.elements.length;
    const after = isWhole ? answer : await client.call(store.commands.fetch, { params });
    const typedSince = latestOwn.current !== sent && latestOwn.current?.elements;
    replace({ base: after, elements: typedSince || after.elements });
    queryClient.setQueryData(queryKey, after);
    return 'saved';
  }

  const saving = useMutation({
    mutationFn: save,
    onError: () => void queryClient.invalidateQueries({ queryKey }),
  });

  return {
    ...draft,
    isChanged: isChanged(draft),
    isInConflict: draft.base.version < stored.version && conflicts(draft, stored),
    isKept,
    change(elements) {
      if (saving.isError) saving.reset();
      show({ base: draft.base, elements });
      keepSoon();
    },
    replace,
    saving,
  };
}
