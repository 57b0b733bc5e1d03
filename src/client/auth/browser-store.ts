import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { credentialsSchema, memoryStore, type Credentials, type CredentialStore } from './store.ts';
import { withTabLock } from './tab-lock.ts';

const storedSchema = embeddedJson(credentialsSchema);

/**
 * Keeps the sign-in in `localStorage` under `name`, shared by the tabs of one origin.
 * Where storage is blocked or full, the sign-in lasts as long as the page.
 */
export function browserStore(name: string): CredentialStore {
  const thisTab = memoryStore();
  let isShared = true;
  let last: { text: string | null; credentials: Credentials | null } | undefined;

  /** Every call asks for the credentials, and a paste makes thousands of calls. */
  function readShared(): Credentials | null {
    const text = localStorage.getItem(name);
    if (last?.text !== text)
      last = { text, credentials: storedSchema.safeParse(text).data ?? null };
    return last.credentials;
  }

  return {
    read() {
      try {
        if (isShared) return readShared();
      } catch {
        isShared = false;
      }
      return thisTab.read();
    },

    write(credentials) {
      try {
        if (credentials) localStorage.setItem(name, JSON.stringify(credentials));
        else localStorage.removeItem(name);
        isShared = true;
      } catch {
        isShared = false;
      }
      thisTab.write(credentials);
    },

    subscribe(listener) {
      function onStorage({ key }: StorageEvent): void {
        // The key is null when the whole storage was cleared.
        if (key === name || key === null) listener();
      }
      window.addEventListener('storage', onStorage);
      const unsubscribe = thisTab.subscribe(listener);
      return () => {
        window.removeEventListener('storage', onStorage);
        unsubscribe();
      };
    },

    exclusively: (task) => thisTab.exclusively(() => withTabLock(`${name}.lock`, task)),
  };
}
