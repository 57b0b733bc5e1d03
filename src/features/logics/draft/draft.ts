/** Unsaved elements in `localStorage`. All tabs of a user share one draft of each logic. */
import * as z from 'zod';
import { stringifyJson } from '../../../client/index.ts';
import {
  wholeElementSchema,
  wholeLogicSchema,
  type WholeLogic,
} from '../../../protocol/shapes/logic.ts';
import { embeddedJson } from '../../../protocol/shapes/tolerant.ts';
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
  return embeddedJson(draftSchema).safeParse(localStorage.getItem(key)).data ?? null;
}

export function allDrafts(session: Session): Draft[] {
  const prefix = draftKey(session, '');
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  return keys.flatMap((key) => readDraft(key) ?? []);
}

/** False if the browser has no room for it. */
export function keepDraft(key: string, draft: Draft | null): boolean {
  try {
    if (draft && isChanged(draft)) localStorage.setItem(key, stringifyJson(draft));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
