import { useState } from 'react';
import { stringifyJson, type JsonObject } from '../../../client/index.ts';
import { sameValue } from '../../../protocol/json.ts';
import type { Matrix } from '../../../protocol/shapes/rich-results.ts';
import type { ResultHandlers } from '../result-props.ts';
import type { RowEvents } from '../row-events.ts';
import { plainValue } from './matrix-rows.ts';

interface TickedRows {
  ticked: ReadonlySet<JsonObject>;
  /** The last of the rows fires the matrix's events. */
  tick: (rows: JsonObject[]) => void;
  firesEvents: boolean;
}

function eventsOf({ onRowSelectEvents }: Matrix, row: JsonObject | undefined): RowEvents {
  const events = Object.entries(onRowSelectEvents).map(([eventName, attributes]) => {
    const values = Object.entries(attributes).map(
      ([column, attribute]) => [attribute ?? column, plainValue(row?.[column])] as const,
    );
    return [eventName, Object.fromEntries(values)] as const;
  });
  return Object.fromEntries(events);
}

/** The ticks follow the events that stand, as after Back or when the matrix is calculated again. */
export function useTickedRows(matrix: Matrix, { selected, onSelect }: ResultHandlers): TickedRows {
  const [ticked, setTicked] = useState<ReadonlySet<JsonObject>>(new Set());
  const [seen, setSeen] = useState<{ matrix: Matrix; text: string } | null>(null);
  const eventNames = Object.keys(matrix.onRowSelectEvents);
  const standing = Object.entries(selected ?? {}).filter(([name]) => eventNames.includes(name));
  const text = stringifyJson(standing);

  function isSource(row: JsonObject): boolean {
    const events = eventsOf(matrix, row);
    return standing.every(([event, attributes]) =>
      Object.entries(attributes).every(([name, value]) => sameValue(value, events[event]?.[name])),
    );
  }

  if (seen?.matrix !== matrix || seen.text !== text) {
    setSeen({ matrix, text });
    const last = seen?.matrix === matrix ? [...ticked].at(-1) : undefined;
    if (standing.length === 0) setTicked(new Set());
    else if (!last || !isSource(last))
      setTicked(new Set(matrix.entries.filter(isSource).slice(0, 1)));
  }

  const firesEvents = onSelect !== undefined && eventNames.length > 0;
  return {
    ticked,
    firesEvents,
    tick(rows) {
      setTicked(new Set(rows));
      if (firesEvents) onSelect(eventsOf(matrix, rows.at(-1)));
    },
  };
}
