/** The rows that are selected on a dashboard and on those inside it, as the events that they fired. */
import * as z from 'zod';
import { stringifyJson } from '../../client/index.ts';
import { embeddedJson, jsonObject } from '../../protocol/shapes/tolerant.ts';
import type { RowEvents } from '../../ui/results/row-events.ts';

export interface Selection {
  events: RowEvents;
  /** By the name of the portlet that embeds a dashboard. */
  inside?: Record<string, Selection> | undefined;
}

export const NO_SELECTION: Selection = { events: {} };

const selectionSchema: z.ZodType<Selection> = z.object({
  events: z.record(z.string(), jsonObject),
  inside: z.lazy(() => z.record(z.string(), selectionSchema)).optional(),
});

/** An address can hold anything, and what is no selection counts as none. */
export function parseSelection(text: string | undefined): Selection {
  return embeddedJson(selectionSchema).safeParse(text).data ?? NO_SELECTION;
}

export function selectionText({ events, inside }: Selection): string | undefined {
  const isEmpty = Object.keys({ ...events, ...inside }).length === 0;
  return isEmpty ? undefined : stringifyJson({ events, inside });
}

/** What was selected inside belonged to the rows that were selected before, so it goes. */
export function withEvents({ events }: Selection, fired: RowEvents): Selection {
  const standing = Object.entries({ ...events, ...fired }).filter(([, attributes]) =>
    Object.values(attributes).some((value) => value !== null),
  );
  return { events: Object.fromEntries(standing) };
}
