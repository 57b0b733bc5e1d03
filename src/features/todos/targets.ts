/** What a to-do can be about: anything that a link can lead to. */
import type { Row, Todo } from '../../client/index.ts';
import { APP_PAGES } from '../../protocol/app-pages.ts';
import { toText } from '../../protocol/json.ts';
import { findObjects } from '../../ui/find-objects.ts';
import { pathOfObject } from '../../ui/html/links.ts';
import type { Choice } from '../../ui/inputs/picker-sources.ts';
import type { Session } from '../../ui/session.ts';

type TargetFields = Pick<Todo, 'targetObject' | 'targetPage' | 'targetPageState' | 'targetLabel'>;

export interface TargetChoice extends Choice {
  fields: TargetFields;
}

export const NO_TARGET: TargetFields = {
  targetObject: null,
  targetPage: null,
  targetPageState: null,
  targetLabel: null,
};

/** Products and customers are opened by their keys. Null for what has no page of its own. */
function placeOf(row: Row): Partial<TargetFields> | null {
  if (row.typedId.endsWith('.P')) {
    return { targetPage: APP_PAGES.MD_PRODUCTS_PAGE, targetPageState: toText(row.sku) };
  }
  if (row.typedId.endsWith('.C')) {
    return { targetPage: APP_PAGES.MD_CUSTOMERS_PAGE, targetPageState: toText(row.customerId) };
  }
  return pathOfObject(row.typedId) ? {} : null;
}

export async function findTargets(
  session: Session,
  text: string,
  signal: AbortSignal,
): Promise<TargetChoice[]> {
  const groups = await findObjects(session, text, signal);
  return groups.flatMap(({ group, matches }) =>
    matches.flatMap(({ row, label, description }) => {
      const place = placeOf(row);
      const fields = { ...NO_TARGET, ...place, targetObject: row.typedId, targetLabel: label };
      const words = `${group}: ${[label, description].filter(Boolean).join(' · ')}`;
      return place ? [{ value: row.typedId, label: words, fields }] : [];
    }),
  );
}

export function targetChoiceOf(todo: Todo): TargetChoice | null {
  const { targetObject, targetPage, targetPageState, targetLabel } = todo;
  const value = targetObject ?? targetPage;
  if (value === null) return null;
  const fields = { targetObject, targetPage, targetPageState, targetLabel };
  return { value, label: targetLabel ?? 'The linked page', fields };
}
