/** How a field is aggregated, and how a waterfall is scaled. */
import {
  ANY,
  instanceOf,
  Members,
  nullable,
  optional,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import {
  AGGREGATION_SETTERS,
  ALL_ROWS,
} from '../../../../protocol/analytics/chart/builder-names.ts';
import {
  AGGREGATIONS,
  SCALES,
  type Measure,
} from '../../../../protocol/analytics/chart/description.ts';
import { isRatio } from '../../../../protocol/analytics/chart/measures.ts';
import type { ChartDraft, SeriesDraft } from './draft.ts';
import { BuilderPart, declarePart, SORT_TYPE } from './parts.ts';

export function fieldIn(name: string): string | null {
  return name === ALL_ROWS ? null : name;
}

interface Owner {
  chart: ChartDraft;
  series: SeriesDraft;
}

export class MeasureBuilder extends BuilderPart {
  readonly typeName = 'ChartMeasure';
  readonly series: SeriesDraft;
  readonly measure: Measure;

  constructor(parent: Value & Owner, measure: Measure) {
    super(parent, parent.chart);
    this.series = parent.series;
    this.measure = measure;
  }

  override get members(): MemberTable {
    return measureMembers;
  }
}

export const measureMembers: Members<MeasureBuilder> = new Members(
  instanceOf('ChartMeasure', MeasureBuilder),
);

declarePart(measureMembers, ['setId']);
for (const aggregation of AGGREGATIONS) {
  const setter = AGGREGATION_SETTERS[aggregation];
  if (isRatio(aggregation)) {
    measureMembers.chainable(setter, [optional(TEXT)], ({ measure }, base) =>
      Object.assign(measure, { aggregation, base: base ?? null }),
    );
  } else {
    measureMembers.chainable(setter, [], ({ measure }) => (measure.aggregation = aggregation));
  }
}
measureMembers.chainable(
  'setMeasure',
  [TEXT],
  ({ measure }, name) => (measure.field = fieldIn(name)),
);
measureMembers.chainable(
  'setLabel',
  [nullable(TEXT)],
  ({ measure }, label) => (measure.label = label || null),
);
measureMembers.chainable('withSort', [ANY], ({ series, measure }, order) => {
  series.sort = { by: measure, isDescending: SORT_TYPE.read(order) };
});

export class ScaleBuilder extends BuilderPart {
  readonly typeName = 'WaterfallAggregation';
  readonly series: SeriesDraft;

  constructor(parent: Value & Owner) {
    super(parent, parent.chart);
    this.series = parent.series;
  }

  override get members(): MemberTable {
    return scaleMembers;
  }
}

export const scaleMembers: Members<ScaleBuilder> = new Members(
  instanceOf('WaterfallAggregation', ScaleBuilder),
);

declarePart(scaleMembers, []);
for (const scale of SCALES) {
  scaleMembers.chainable(AGGREGATION_SETTERS[scale], [], ({ series }) => (series.scale = scale));
}
