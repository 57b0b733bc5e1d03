import type { Json, JsonObject } from '../../../protocol/json.ts';

/** Reads a key that a logic chose, so `constructor` must not find what every object inherits. */
export function ownValue(object: JsonObject | undefined, key: string): Json | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}
