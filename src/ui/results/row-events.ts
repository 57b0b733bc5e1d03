import type { JsonObject } from '../../client/index.ts';

/** By event, the attributes that a matrix's row gives it. */
export type RowEvents = Readonly<Record<string, JsonObject>>;

export function attributesOf(events: RowEvents): JsonObject {
  return Object.fromEntries(Object.values(events).flatMap((event) => Object.entries(event)));
}
