import { useState } from 'react';

export interface EditorView {
  /** The name of the open element. */
  element?: string;
  tab?: string;
}

export interface ViewProps {
  view: EditorView;
  onViewChange: (change: EditorView) => void;
}

function keyOf({ element, tab }: EditorView): string {
  return JSON.stringify([element, tab]);
}

/** Follows the URL, but does not wait for it: a renamed element must stay open throughout. */
export function useEditorView({
  view,
  onViewChange,
}: ViewProps): [EditorView, (view: EditorView) => void] {
  const [shown, setShown] = useState(view);
  const [seenKey, setSeenKey] = useState(keyOf(view));
  if (keyOf(view) !== seenKey) {
    setSeenKey(keyOf(view));
    setShown(view);
  }

  function show(next: EditorView): void {
    if (keyOf(next) === keyOf(shown)) return;
    setShown(next);
    onViewChange(next);
  }
  return [shown, show];
}
