import { useHotkeys } from '@mantine/hooks';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useBlocker } from '@tanstack/react-router';
import {
  useEffect,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
  type Dispatch,
  type SetStateAction,
} from 'react';
import type { PricedDocument } from '../../../protocol/shapes/document.ts';
import { useSession } from '../../session.ts';
import type { Editor } from '../context.ts';
import { DraftShelf, type ShelfStatus } from './draft-shelf.ts';
import { finishEntering, saveAsNew, submitDocument, writeDocument } from './save.ts';

type SavingDialog = 'submit' | 'conflict' | 'discard';

export interface Saving {
  isPending: boolean;
  error: Error | null;
  shelfStatus: ShelfStatus;
  dialog: SavingDialog | null;
  setDialog: Dispatch<SetStateAction<SavingDialog | null>>;
  save: () => void;
  saveAsNew: () => void;
  discard: () => void;
  startSubmitting: () => void;
  /** Null if it has led to the dialog of a conflict instead. */
  submit: (reason: string) => Promise<PricedDocument | null>;
}

interface SavingOptions {
  /** Tells apart the drafts of documents that were never saved. */
  startName: string;
  /** The stored document can take no changes. */
  isLocked: boolean;
  /** Called when what is on screen has been stored under another name than it had. */
  onNamed: (uniqueName: string) => void;
}

const LEAVE_UNKEPT = 'The browser has no room for your unsaved changes. Leave, and lose them?';

/** Saving, submitting, and keeping the draft in the browser until then. */
export function useSaving(
  { store, canEdit }: Editor,
  { startName, isLocked, onNamed }: SavingOptions,
): Saving {
  const { partition, user } = useSession();
  const queryClient = useQueryClient();
  const [dialog, setDialog] = useState<SavingDialog | null>(null);
  const [shelf] = useState(
    () => new DraftShelf(store, `${partition}/${encodeURIComponent(user.loginName)}`, startName),
  );
  // The draft is restored before anything is painted.
  useLayoutEffect(() => shelf.start(), [shelf]);
  const shelfStatus = useSyncExternalStore(shelf.changes.subscribe, () => shelf.status);

  useBlocker({
    enableBeforeUnload: false,
    shouldBlockFn: ({ current, next }) =>
      current.pathname !== next.pathname && !shelf.keep() && !confirm(LEAVE_UNKEPT),
  });

  async function write(send: () => Promise<PricedDocument | null>): Promise<PricedDocument | null> {
    const { uniqueName } = store.state.stored;
    const stored = await send();
    if (!stored) setDialog('conflict');
    else if (stored.uniqueName && stored.uniqueName !== uniqueName) onNamed(stored.uniqueName);
    // The document itself is current, and may be long. Other screens read theirs when they open.
    void queryClient.invalidateQueries({ refetchType: 'none' });
    return stored;
  }

  const saving = useMutation({ mutationFn: write });
  const { isPending, error, reset } = saving;
  // The refusal was about the document as it was.
  useEffect(() => {
    const { entries } = store.state;
    if (!error) return undefined;
    return store.changes.subscribe(() => store.state.entries !== entries && reset());
  }, [store, error, reset]);

  function save(): void {
    if (!canEdit || isLocked || isPending || dialog) return;
    saving.mutate(() => writeDocument(store, store.commands.save));
  }
  useHotkeys([['mod+s', save]], []);

  async function startSubmitting(): Promise<void> {
    await finishEntering(store);
    void store.priceAfresh();
    setDialog(store.state.isOvertaken ? 'conflict' : 'submit');
  }

  return {
    isPending,
    error,
    shelfStatus,
    dialog,
    setDialog,
    save,
    saveAsNew: () => saving.mutate(() => saveAsNew(store)),
    discard: () => store.discard(),
    startSubmitting: () => void startSubmitting(),
    submit: (reason) => write(() => submitDocument(store, reason)),
  };
}
