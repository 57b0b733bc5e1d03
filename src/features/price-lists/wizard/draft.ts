/** What has been entered in the wizard. It stays in `localStorage` until the list is created. */
import { useEffect, useState } from 'react';
import * as z from 'zod';
import { stringifyJson, type PriceList } from '../../../client/index.ts';
import { dayAfter, today } from '../../../protocol/dates.ts';
import { keepValue, keptValue } from '../../../ui/kept-values.ts';
import { BLANK_SETTINGS, settingsOf, settingsSchema } from '../../../ui/lists/setup/settings.ts';
import { useSession } from '../../../ui/session.ts';

const optionalText = z.string().optional();

const draftSchema = z.object({
  settings: settingsSchema,
  /** The view of the product grid. */
  products: z.object({ q: optionalText, filter: optionalText, sort: optionalText }),
  /** False for a revision that takes the products of its base. */
  useFilter: z.boolean(),
  keepManualOverrides: z.boolean(),
  writeOnlyChangedItems: z.boolean(),
});
export type Draft = z.output<typeof draftSchema>;

/** Where its base ends, but never in the past. */
function startOfRevision({ targetDate, expiryDate }: PriceList): string {
  const lastKnownDay = expiryDate ?? targetDate;
  return lastKnownDay && lastKnownDay >= today() ? dayAfter(lastKnownDay) : today();
}

function firstDraft(base: PriceList | null): Draft {
  const options = { keepManualOverrides: base !== null, writeOnlyChangedItems: false };
  if (!base) {
    const settings = { ...BLANK_SETTINGS, targetDate: today() };
    return { ...options, settings, products: {}, useFilter: true };
  }
  const fresh = { description: null, targetDate: startOfRevision(base), expiryDate: null };
  const filter = base.configuration?.productFilterCriteria;
  return {
    ...options,
    settings: { ...settingsOf(base), ...fresh },
    products: filter ? { filter: stringifyJson(filter) } : {},
    useFilter: false,
  };
}

export interface DraftControl {
  draft: Draft;
  update: (update: (draft: Draft) => Draft) => void;
  change: (change: Partial<Draft>) => void;
  isChanged: boolean;
  startOver: () => void;
  /** Removes what is stored, and leaves the form as it is. */
  forget: () => void;
}

export function useDraft(base: PriceList | null): DraftControl {
  const { partition, user } = useSession();
  const key = `pricedesk/price-list-drafts/${partition}/${user.loginName}/${base?.typedId ?? 'new'}`;
  const [first] = useState(() => firstDraft(base));
  const [draft, setDraft] = useState(() => keptValue(key, draftSchema) ?? first);

  useEffect(() => {
    // With the storage full, the wizard still works for as long as the page is open.
    keepValue(key, draft === first ? null : draft);
  }, [key, draft, first]);

  return {
    draft,
    update: setDraft,
    change: (change) => setDraft((current) => ({ ...current, ...change })),
    isChanged: draft !== first,
    startOver: () => setDraft(first),
    forget: () => localStorage.removeItem(key),
  };
}
