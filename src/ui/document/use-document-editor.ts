import { useEffect, useMemo, useState } from 'react';
import type { PricedDocument } from '../../protocol/shapes/document.ts';
import type { DocumentCommands, DocumentTerms } from './commands.ts';
import { useStoreState, type Editor } from './context.ts';
import { LineRows } from './lines/line-rows.ts';
import { DocumentStore } from './state/store.ts';

interface EditorOptions {
  /** Those of the first render count. */
  commands: DocumentCommands;
  /** It must keep its identity between renders. */
  terms: DocumentTerms;
  /** As the server holds it, or a blank one. The editor follows it when it changes. */
  stored: PricedDocument;
  /** Whether this user may edit the document in its stored state. */
  isEditable: boolean;
}

export function useDocumentEditor({ commands, terms, stored, isEditable }: EditorOptions): Editor {
  const [{ store, lines }] = useState(() => {
    const created = new DocumentStore(commands, stored);
    return { store: created, lines: new LineRows(created) };
  });
  useEffect(() => store.follow(stored), [store, stored]);

  // Changes stay in reach when a colleague submits the document under them.
  const isChanged = useStoreState(store, (state) => state.isChanged);
  const canEdit = isEditable || isChanged;
  return useMemo(() => ({ store, lines, terms, canEdit }), [store, lines, terms, canEdit]);
}
