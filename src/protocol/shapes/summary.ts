import * as z from 'zod';
import { Limits } from '../limits.ts';
import { flag, json, listOf, text, typedId } from './tolerant.ts';

export const AGGREGATION_MODES = ['SUM', 'AVG'] as const;

/** One figure of a summary. A field is named by its element, its label or its own name. */
const projectionSchema = z.object({
  fieldName: z.string(),
  aggregationMode: z.enum(AGGREGATION_MODES),
  weight: text,
});
export type Projection = z.output<typeof projectionSchema>;

export const summaryQuerySchema = z.object({
  objects: z
    .array(typedId)
    .min(1, 'Name at least one list')
    .max(Limits.listsAtOnce, `Name at most ${Limits.listsAtOnce} lists`),
  projections: listOf(projectionSchema).refine(
    ({ length }) => length <= Limits.summaryFigures,
    `Ask for at most ${Limits.summaryFigures} figures`,
  ),
  productGroupBy: text,
  itemGroupBy: text,
  count: flag,
  /** Gives each currency its own rows and its own total. Other servers pass over this. */
  splitByCurrency: flag,
});
export type SummaryQuery = z.output<typeof summaryQuerySchema>;

/** The `groupKey` of the row that follows the groups. */
export const TOTAL_KEY = 'TOTAL';

/** Its other keys are those of `summaryKeysOf`. */
export const summaryRowSchema = z.object({ groupKey: json.optional() }).catchall(json.optional());
export type SummaryRow = z.output<typeof summaryRowSchema>;

type SummaryKeys = Record<'value' | 'oldValue' | 'change' | 'changePct' | 'totalWeight', string>;

/** Where a row of the answer holds a figure. */
export function summaryKeysOf({ aggregationMode, fieldName, weight }: Projection): SummaryKeys {
  const value = `${aggregationMode}_${fieldName}_${weight ?? ''}`.toLowerCase();
  return {
    value,
    oldValue: `oldVal_${value}`,
    change: `changeAbs_${value}`,
    changePct: `changePct_${value}`,
    totalWeight: `totalWeight_${value}`,
  };
}
