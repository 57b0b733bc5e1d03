/** What a chain of calls has set so far, and the description that it comes to. */
import { illegalArgument } from '../../../../logic/index.ts';
import {
  descriptionSchema,
  type ChartDescription,
  type ChartKind,
  type Look,
  type Measure,
  type Scale,
  type Step,
} from '../../../../protocol/analytics/chart/description.ts';
import { KINDS, mostMeasures } from '../../../../protocol/analytics/chart/kinds.ts';
import { allOf, type Criteria } from '../../../../protocol/criteria.ts';
import { formatCount } from '../../../../protocol/format.ts';
import { sameValue, type Json } from '../../../../protocol/json.ts';

export class SeriesDraft {
  datamart: string | null = null;
  currency: string | null = null;
  label: string | null = null;
  drawnAs: Measure['drawnAs'] = null;
  filter: Criteria | null = null;
  readonly conditions: Criteria[] = [];
  dimensions: string[] = [];
  bandBy: string | null = null;
  /** Only a scatter chart has a measure along its X axis. */
  x: Measure | null = null;
  y: Measure | null = null;
  readonly furtherMeasures: Measure[] = [];
  readonly steps: Step[] = [];
  scale: Scale = 'sum';
  sort: { by: 'dimension' | 'y' | Measure; isDescending: boolean } | null = null;
  top: number | null = null;

  get measures(): Measure[] {
    return [this.x, this.y, ...this.furtherMeasures].filter((measure) => measure !== null);
  }

  get criteria(): Criteria | null {
    const parts = [...this.conditions, ...(this.filter ? [this.filter] : [])];
    return parts.length > 0 ? allOf(...parts) : null;
  }
}

export class ChartDraft {
  readonly kind: ChartKind;
  readonly look: Partial<Look> = {};
  readonly series: SeriesDraft[] = [];

  constructor(kind: ChartKind) {
    this.kind = kind;
  }

  /** Refuses a setter that this kind of chart has no use for. */
  require(setter: string, kinds: readonly ChartKind[]): void {
    if (!kinds.includes(this.kind))
      throw illegalArgument(`${KINDS[this.kind].noun} has no ${setter}.`);
  }

  /** All series are read together, so those that set something must agree on it. */
  private shared<Value extends Json>(
    what: string,
    valueOf: (series: SeriesDraft) => Value | null,
  ): Value | null {
    const [first = null, ...others] = this.series.map(valueOf).filter((value) => value !== null);
    if (others.every((other) => sameValue(other, first))) return first;
    throw illegalArgument(
      `The series of a chart must have the same ${what}. To compare groups, use setBandBy.`,
    );
  }

  private sort(): ChartDescription['sort'] {
    const series = this.series.findLast(({ sort }) => sort !== null);
    if (!series?.sort) return null;
    const { by, isDescending } = series.sort;
    if (by === 'dimension') return { by, index: 0, isDescending };
    const measure = by === 'y' ? series.y : by;
    const index = this.series
      .flatMap(({ measures }) => measures)
      .findIndex((each) => each === measure);
    return { by: 'measure', index: Math.max(index, 0), isDescending };
  }

  /** Its `datamart` is as the logic spelt it. */
  toDescription(): ChartDescription {
    const { kind, series, look } = this;
    const datamart = this.shared('datamart', (each) => each.datamart);
    if (datamart === null) throw illegalArgument('A chart needs a series with setDatamart.');
    const dimensions = this.shared('categories', (each) =>
      each.dimensions.length > 0 ? each.dimensions : null,
    );
    const bandBy = this.shared('setBandBy', (each) => each.bandBy);
    const description = descriptionSchema.parse({
      datamart,
      kind,
      look,
      measures: series.flatMap((each) =>
        each.measures.map((measure) => dressed(measure, each, kind)),
      ),
      dimensions: dimensions && (bandBy === null ? dimensions : [...dimensions, bandBy]),
      steps: series.flatMap(({ steps }) => steps),
      scale: this.shared('aggregation', (each) => each.scale),
      filter: this.shared('filters', (each) => each.criteria),
      currency: this.shared('currency', (each) => each.currency),
      sort: this.sort(),
      top: this.shared('setTop', (each) => each.top),
    });
    checkCounts(description);
    return description;
  }
}

/** A series' label names its measure, where it has just one. */
function dressed(measure: Measure, series: SeriesDraft, kind: ChartKind): Measure {
  const isNamed = kind !== 'table' && series.measures.length === 1;
  return {
    ...measure,
    label: measure.label ?? (isNamed ? series.label : null),
    drawnAs: series.drawnAs,
  };
}

function checkCounts(description: ChartDescription): void {
  const { noun, dimensions } = KINDS[description.kind];
  const most = mostMeasures(description);
  if (description.measures.length > most) {
    const isBanded = most < KINDS[description.kind].measures.most;
    const subject = isBanded ? `${noun} with setBandBy` : noun;
    throw illegalArgument(`${subject} shows at most ${formatCount(most, 'measure')}.`);
  }
  if (description.dimensions.length > dimensions.most) {
    throw illegalArgument(`${noun} groups by at most ${formatCount(dimensions.most, 'field')}.`);
  }
}
