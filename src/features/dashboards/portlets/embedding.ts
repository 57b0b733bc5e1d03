/** What a dashboard passes to one that it embeds. */
import type { JsonObject } from '../../../client/index.ts';
import { isJsonObject } from '../../../protocol/json.ts';
import type { Embedding } from '../../../protocol/shapes/rich-results.ts';
import type { RowEvents } from '../../../ui/results/row-events.ts';
import type { LivePortlet } from './use-portlets.ts';

/** Below the dashboard whose page it is. */
const DEEPEST = 3;

/** Why it may not be shown inside these, which are named from the outermost on. */
export function refusalOf(name: string, outerNames: readonly string[]): string | null {
  if (outerNames.includes(name)) return 'A dashboard cannot be shown inside itself';
  return outerNames.length > DEEPEST ? `Dashboards nest at most ${DEEPEST} levels deep` : null;
}

/** The inputs that selected rows set. */
export function selectedValues({ events }: Embedding, selected: RowEvents): JsonObject {
  const values = Object.entries(events).flatMap(([event, inputNames]) =>
    Object.entries(inputNames).flatMap(([attribute, inputName]) => {
      const value = selected[event]?.[attribute];
      return value == null ? [] : [[inputName, value] as const];
    }),
  );
  return Object.fromEntries(values);
}

export function eventsSetting(inputName: string, { events }: Embedding): string[] {
  return Object.keys(events).filter((name) =>
    Object.values(events[name] ?? {}).includes(inputName),
  );
}

/** The title of a table whose rows fire one of these events. */
export function sourceOf(events: readonly string[], portlets: readonly LivePortlet[]): string {
  const table = portlets.find(({ result }) => {
    const fired = isJsonObject(result?.result) && result.result.onRowSelectEvents;
    return isJsonObject(fired) && events.some((name) => Object.hasOwn(fired, name));
  });
  return table?.title ?? 'a table of this dashboard';
}
