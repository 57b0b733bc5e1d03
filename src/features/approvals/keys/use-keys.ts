import { useLocalStorage, useWindowEvent } from '@mantine/hooks';

/** By `KeyboardEvent.key`. A capital letter means that Shift is held. */
type Handlers = Partial<Record<string, (event: KeyboardEvent) => void>>;

const TAKES_TEXT = 'textarea, select, input:not([type=checkbox], [type=radio])';
const TAKES_ARROWS = '[type=radio], [role=tab], [aria-haspopup]';
const TAKES_ALL_KEYS = '[role=dialog], [role=menu]';

/** Speech input can set single keys off by accident, so they can be switched off. */
export function useKeysSetting(): [areOn: boolean, setAreOn: (areOn: boolean) => void] {
  const [areOn, setAreOn] = useLocalStorage({ key: 'pricedesk.inboxKeys', defaultValue: true });
  return [areOn, setAreOn];
}

function isMeantElsewhere(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return true;
  if (document.querySelector(TAKES_ALL_KEYS)) return true;
  if (!(target instanceof Element)) return false;
  return target.matches(TAKES_TEXT) || (key.startsWith('Arrow') && target.matches(TAKES_ARROWS));
}

/** Caps Lock must not turn a key for one item into the key for all that are ticked. */
function nameOf({ key, shiftKey }: KeyboardEvent): string {
  if (key.length > 1) return key;
  return shiftKey ? key.toUpperCase() : key.toLowerCase();
}

/** Single keys that work anywhere on the page, except in a field, a menu or a dialog. */
export function useKeys(handlers: Handlers): void {
  const [areOn] = useKeysSetting();
  useWindowEvent('keydown', (event) => {
    if (!areOn || isMeantElsewhere(event)) return;
    const handler = handlers[nameOf(event)];
    if (!handler) return;
    event.preventDefault();
    handler(event);
  });
}
