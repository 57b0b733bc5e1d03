import { Modal, type ModalProps } from '@mantine/core';
import { createContext, use, useEffect, useState, type ReactElement } from 'react';

/** How a dialog tells the one that opened it, so that Escape closes only the upper one. */
const CoverContext = createContext<((isCovered: boolean) => void) | null>(null);

/** A menu's item goes when the dialog comes, so the menu's button stands in for it. */
function focusedControl(): Element | null {
  const menu = document.activeElement?.closest('[role=menu]');
  const buttonId = menu?.getAttribute('aria-labelledby');
  return buttonId ? document.getElementById(buttonId) : document.activeElement;
}

/** Open for as long as it is rendered. The focus then goes back to where it came from. */
export function Dialog({ children, ...modal }: Omit<ModalProps, 'opened'>): ReactElement {
  const [isCovered, setIsCovered] = useState(false);
  const [opener] = useState(focusedControl);
  const coverOpener = use(CoverContext);

  useEffect(() => {
    coverOpener?.(true);
    return () => {
      coverOpener?.(false);
      const isFocusLost = document.activeElement === document.body;
      if (isFocusLost && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, [coverOpener, opener]);

  return (
    <Modal opened closeOnEscape={!isCovered} {...modal}>
      <CoverContext value={setIsCovered}>{children}</CoverContext>
    </Modal>
  );
}
