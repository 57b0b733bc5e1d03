import * as z from 'zod';
import { count } from './list.ts';

/** The type code of a comparison's rows. They are worked out, not stored. */
export const COMPARISON_TYPE = 'CMP';

/** How many items have each `outcome`, which says how the second price stands to the first. */
export const comparisonCountsSchema = z.object({
  HIGHER: count,
  LOWER: count,
  SAME: count,
  /** The currencies or the units differ, or a price is missing. */
  NOT_COMPARABLE: count,
  ONLY_FIRST: count,
  ONLY_SECOND: count,
});
export type ComparisonCounts = z.output<typeof comparisonCountsSchema>;

export type ComparisonOutcome = keyof ComparisonCounts;
