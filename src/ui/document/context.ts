import { createContext, use, useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import type { Line } from '../../protocol/shapes/document.ts';
import type { DocumentTerms } from './commands.ts';
import type { LineRows } from './lines/line-rows.ts';
import type { DocumentState, DocumentStore } from './state/store.ts';

export interface Editor {
  store: DocumentStore;
  lines: LineRows;
  terms: DocumentTerms;
  canEdit: boolean;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('This component belongs inside a DocumentEditor.');
  return editor;
}

/** The component is drawn again only when the part that it selects is another one. */
export function useStoreState<Part>(
  store: DocumentStore,
  select: (state: DocumentState) => Part,
): Part {
  return useSyncExternalStore(store.changes.subscribe, () => select(store.state));
}

export function useDocument<Part>(select: (state: DocumentState) => Part): Part {
  return useStoreState(useEditor().store, select);
}

/** The line or folder that the grid's focus was last on. */
export function useCurrentLine(): Line | undefined {
  const { lines } = useEditor();
  return useSyncExternalStore(lines.currentChanges.subscribe, () => lines.current);
}

/** For a control that holds something which a save has to take in. */
export function useBeforeSaving(handIn: () => Promise<void>): void {
  const { store } = useEditor();
  const handInLatest = useEffectEvent(handIn);
  useEffect(() => {
    const task = (): Promise<void> => handInLatest();
    store.beforeSaving.add(task);
    return () => void store.beforeSaving.delete(task);
  }, [store]);
}
