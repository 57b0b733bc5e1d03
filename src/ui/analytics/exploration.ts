/** What the explorer shows, how it got there, and both as an address. */
import * as z from 'zod';
import { allOf, stringifyJson, type Criteria } from '../../client/index.ts';
import {
  criteriaSchema,
  descriptionSchema,
  type ChartDescription,
} from '../../protocol/analytics/chart/description.ts';
import type { Part } from '../../protocol/analytics/chart/drilling.ts';
import { fieldNamed, isTime, type Fields } from '../../protocol/analytics/chart/fields.ts';
import { trimmed } from '../../protocol/analytics/chart/kinds.ts';
import { conditionsOf } from '../../protocol/criteria.ts';
import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { parseFilter, writeFilter } from '../filters/filter-text.ts';
import { pathWith } from './rows-path.ts';

/** What drilling changes. The datamart, the filter and the currency hold at every depth. */
const shapeSchema = descriptionSchema.omit({
  datamart: true,
  filter: true,
  currency: true,
  look: true,
});
export type Shape = z.output<typeof shapeSchema>;

const drillSchema = z.object({
  title: z.string(),
  conditions: z.array(criteriaSchema),
  from: shapeSchema,
});
export type Drill = z.output<typeof drillSchema>;

export interface Exploration {
  /** Its filter is the user's own, without what the trail adds. */
  description: ChartDescription;
  trail: readonly Drill[];
}

export type ExplorerView = Partial<
  Record<'datamart' | 'chart' | 'filter' | 'currency' | 'trail', string>
>;

/** An address need not spell out what is empty. */
function terse({ kind, measures, dimensions, steps, scale, sort, top }: Shape): unknown {
  const filled = (object: object): object =>
    Object.fromEntries(Object.entries(object).filter(([, value]) => value !== null));
  return filled({
    kind,
    measures: measures.map(filled),
    dimensions,
    ...(steps.length > 0 && { steps: steps.map(filled), scale }),
    sort,
    top,
  });
}

export function viewOf({ description, trail }: Exploration): ExplorerView {
  const drills = trail.map((drill) => ({ ...drill, from: terse(drill.from) }));
  return {
    datamart: description.datamart,
    chart: stringifyJson(terse(description)),
    filter: writeFilter(allOf(...conditionsOf(description.filter))),
    currency: description.currency ?? undefined,
    trail: trail.length > 0 ? stringifyJson(drills) : undefined,
  };
}

export function pathOfExploration(exploration: Exploration): string {
  return pathWith('/explorer', viewOf(exploration));
}

/** Null where a part of the address cannot be read. `opening` is for one that names no chart. */
export function readExploration(
  view: ExplorerView,
  datamart: string,
  opening: Shape,
): Exploration | null {
  const shape = view.chart ? embeddedJson(shapeSchema).safeParse(view.chart).data : opening;
  const trail = embeddedJson(z.array(drillSchema)).safeParse(view.trail ?? []).data;
  const filter = parseFilter(view.filter);
  if (!shape || !trail || !filter) return null;
  const description = descriptionSchema.parse({
    ...shape,
    datamart,
    filter,
    currency: view.currency,
  });
  return { description, trail };
}

export function conditionsIn({ description, trail }: Exploration): Criteria[] {
  return conditionsOf(allOf(description.filter, ...trail.flatMap(({ conditions }) => conditions)));
}

/** The chart that is on screen. */
export function chartOf(exploration: Exploration): ChartDescription {
  return trimmed({ ...exploration.description, filter: allOf(...conditionsIn(exploration)) });
}

export function brokenDown(
  { description, trail }: Exploration,
  part: Part,
  dimension: string,
  fields: Fields,
): Exploration {
  const { kind, sort } = description;
  const isTimeline = isTime(fieldNamed(fields, dimension));
  const becomesBars = kind === 'waterfall' || (kind === 'line' && !isTimeline);
  return {
    description: {
      ...description,
      kind: becomesBars ? 'bar' : kind,
      measures: part.measures,
      dimensions: [dimension],
      sort: sort?.by === 'measure' && !isTimeline && !becomesBars ? sort : null,
      top: null,
    },
    trail: [...trail, { title: part.title, conditions: part.conditions, from: description }],
  };
}

/** As it was after the first `depth` drills. */
export function backTo(exploration: Exploration, depth: number): Exploration {
  const { description, trail } = exploration;
  return { description: { ...description, ...trail[depth]?.from }, trail: trail.slice(0, depth) };
}
