/** Unsaved edits in `localStorage`, one entry for each tab of each user. */
import * as z from 'zod';
import { keepValue, keptValue } from '../kept-values.ts';
import { editSchema } from './edit.ts';

const shelvedSchema = z.object({
  address: z.object({ typeCode: z.string(), part: z.string().optional() }),
  /** The screen on which the edits were made. */
  place: z.object({ title: z.string(), href: z.string() }),
  edits: z.array(editSchema).readonly(),
});

export type Shelved = z.output<typeof shelvedSchema>;

/** Plain HTTP has no Web Locks. Every other tab then counts as closed, which is harmless. */
function webLocks(): LockManager | undefined {
  return navigator.locks;
}

export class EditShelf {
  private readonly prefix: string;
  private readonly key: string;

  constructor(owner: string) {
    this.prefix = `pricedesk/edits/${owner}/`;
    this.key = this.prefix + crypto.getRandomValues(new Uint32Array(2)).join('-');
  }

  /** Tells other tabs to leave this one's entry alone, until the answered function is called. */
  claim(): () => void {
    let release = (): void => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    void webLocks()?.request(this.key, () => released);
    return release;
  }

  /** False if the browser has no room for them. */
  store(tables: readonly Shelved[]): boolean {
    return keepValue(this.key, tables.length > 0 ? tables : null);
  }

  /** The keys of this user's entries whose tabs are gone. */
  async abandoned(): Promise<string[]> {
    const open = (await webLocks()?.query())?.held?.map((lock) => lock.name) ?? [];
    return Object.keys(localStorage).filter(
      (key) => key.startsWith(this.prefix) && key !== this.key && !open.includes(key),
    );
  }

  /** An entry that cannot be read stays where it is. */
  take(key: string): Shelved[] {
    const tables = keptValue(key, z.array(shelvedSchema));
    if (tables) localStorage.removeItem(key);
    return tables ?? [];
  }
}
