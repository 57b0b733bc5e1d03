/** Unsaved elements in `localStorage`. All tabs of a user share one draft of each logic. */
import * as z from 'zod';
import {
  wholeElementSchema,
  wholeLogicSchema,
  type WholeLogic,
} from '../../../protocol/shapes/logic.ts';
import { keepValue, keptValue } from '../../../ui/kept-values.ts';
import type { Session } from '../../../ui/session.ts';
import { sameElements } from '../elements/elements.ts';

const draftSchema = z.object({
  /** The logic as it was stored when the changes were made. */
  base: wholeLogicSchema,
  elements: z.array(wholeElementSchema),
});
export type Draft = z.output<typeof draftSchema>;

export function draftOf(base: WholeLogic): Draft {
  return { base, elements: base.elements };
}

export function isChanged({ base, elements }: Draft): boolean {
  return !sameElements(base.elements, elements);
}

export function draftKey({ partition, user }: Session, typedId: string): string {
  return `pricedesk/logic-drafts/${partition}/${user.loginName}/${typedId}`;
}

export function readDraft(key: string): Draft | null {
  return keptValue(key, draftSchema);
}

export function allDrafts(session: Session): Draft[] {
  const prefix = draftKey(session, '');
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  return keys.flatMap((key) => readDraft(key) ?? []);
}

/** False if the browser has no room for it. */
export function keepDraft(key: string, draft: Draft | null): boolean {
  return keepValue(key, draft && isChanged(draft) ? draft : null);
}
