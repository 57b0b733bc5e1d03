import { GroovyMap } from '../../../logic/index.ts';
import type { LookupRows } from './lookup-rows.ts';

/** What outlasts a run within its series. A run in no series has its own. */
export interface SeriesMemory {
  global: GroovyMap;
  /** By the table's id. Each is read once, so all of a list is priced by the same values. */
  lookupRows: Map<number, LookupRows>;
}

export function emptyMemory(): SeriesMemory {
  return { global: new GroovyMap(), lookupRows: new Map() };
}
