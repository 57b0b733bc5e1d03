import { ApiError, ConflictError } from '../../../client/index.ts';
import type { PricedDocument } from '../../../protocol/shapes/document.ts';
import type { Sent } from '../commands.ts';
import { toSend } from '../state/pricing.ts';
import type { DocumentStore } from '../state/store.ts';

type Write = (document: Sent) => Promise<PricedDocument>;

/** Takes in an open cell and products that are still being looked up. */
export async function finishEntering(store: DocumentStore): Promise<void> {
  await Promise.all([...store.beforeSaving].map((handIn) => handIn()));
}

async function writeOnce(store: DocumentStore, write: Write): Promise<PricedDocument> {
  const { entries, document } = store.state;
  const stored = await write(toSend(store.commands, document));
  store.noteSaved(stored, entries);
  return stored;
}

/** Saves or submits. Null if someone else has saved first, and nothing was stored. */
export async function writeDocument(
  store: DocumentStore,
  write: Write,
): Promise<PricedDocument | null> {
  await finishEntering(store);
  const [unread] = store.state.entries.unread;
  if (unread) throw new Error(`${unread.rowName}: ${unread.problem} Correct or clear that cell.`);
  // Another server has to make the new lines first.
  if (!store.commands.reprice) await store.settle();
  if (store.state.isOvertaken) return null;

  try {
    return await writeOnce(store, write);
  } catch (error) {
    const { uniqueName } = store.state.stored;
    if (!(error instanceof ApiError) || uniqueName === null) throw error;
    const { entries } = store.state;
    const latest = await store.commands.fetch(uniqueName).catch(() => null);
    if (latest) store.follow(latest);
    if (store.state.isOvertaken) return null;
    if (!latest || !(error instanceof ConflictError)) throw error;
    // A user who had changed nothing now sees the colleague's work, and has not yet read it.
    if (store.state.entries !== entries) {
      throw new Error('Someone else has just changed it. Check it, and try again.');
    }
    return writeOnce(store, write);
  }
}

/** Rows that could not be added end with the draft. */
export async function submitDocument(
  store: DocumentStore,
  reason: string,
): Promise<PricedDocument | null> {
  const stored = await writeDocument(store, (sent) => store.commands.submit(sent, reason));
  if (stored) store.discard();
  return stored;
}

/** For changes that the stored document can no longer take. It is left as it is. */
export async function saveAsNew(store: DocumentStore): Promise<PricedDocument> {
  await finishEntering(store);
  await store.settle();
  const nameless = { typedId: '', uniqueName: null, version: null };
  const copy = await store.commands.save(
    toSend(store.commands, { ...store.state.document, ...nameless }),
  );
  store.discard();
  return copy;
}
