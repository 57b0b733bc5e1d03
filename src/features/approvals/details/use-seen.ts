import { useTimeout } from '@mantine/hooks';
import { useState } from 'react';

/** Longer than the gap of a double tap or of impatient typing, and shorter than reading takes. */
const SEEN_AFTER_MS = 700;

export interface Seen {
  isSeen: boolean;
  /** Starts the wait over, so that a run of presses decides nothing however long it lasts. */
  postpone: () => void;
}

/** Whether the component has been on screen long enough for a key or a tap to be meant for it. */
export function useSeen(): Seen {
  const [isSeen, setIsSeen] = useState(false);
  const wait = useTimeout(() => setIsSeen(true), SEEN_AFTER_MS, { autoInvoke: true });

  function postpone(): void {
    wait.clear();
    wait.start();
  }

  return { isSeen, postpone };
}
