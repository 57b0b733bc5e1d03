import type { Json, JsonObject } from '../../client/index.ts';

/** What a screen does when its results are used. With no handler, the control is not offered. */
export interface ResultHandlers {
  /** Null takes the override back. */
  onOverride?: (elementName: string, value: Json) => void;
  /** A matrix's row was selected. With no row, each attribute is null. */
  onEvent?: (eventName: string, attributes: JsonObject) => void;
}
