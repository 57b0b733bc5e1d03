import type { Json } from '../../client/index.ts';
import type { RowEvents } from './row-events.ts';

/** What a screen does when its results are used. With no handler, the control is not offered. */
export interface ResultHandlers {
  /** Null takes the override back. */
  onOverride?: (elementName: string, value: Json) => void;
  /** A matrix's row was selected. With no row, each attribute is null. */
  onSelect?: (events: RowEvents) => void;
  /** The events that stand. A matrix marks the row that they come from. */
  selected?: RowEvents;
}
