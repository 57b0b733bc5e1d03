import type { Simulation } from '../../client/index.ts';
import type { ListKind } from '../../ui/lists/reports/known-lists.ts';

/** What a simulation can start from. */
export const BASE_KINDS: readonly ListKind[] = ['PL', 'PG'];

/** The typed id of its base. */
export function baseOf({ baseTypedId, basePricelistId }: Simulation): string | null {
  return baseTypedId ?? (basePricelistId === null ? null : `${basePricelistId}.PL`);
}
