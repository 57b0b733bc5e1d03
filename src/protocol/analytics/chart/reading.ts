/**
 * The queries behind a chart. Which ones are needed depends on earlier answers, so a reading is a
 * generator: the browser answers it with promises, and a logic's worker by blocking.
 */
import { allOf, type Criteria } from '../../criteria.ts';
import { isScalar, toDecimal, type JsonObject, type Scalar } from '../../json.ts';
import { Limits } from '../../limits.ts';
import type { QueryAnswer } from '../../shapes/analytic-query.ts';
import { fieldWithRole } from '../collections.ts';
import { nameInExpression } from '../keywords.ts';
import { among, notAmong, OTHER, type ChartData, type ChartRow } from './data.ts';
import type { ChartDescription, ChartSort } from './description.ts';
import { fieldNamed, isTime, type Fields } from './fields.ts';
import { KINDS, namesIn } from './kinds.ts';
import { expressionOf, rowExpressionOf } from './measures.ts';

/** The `query` of `datamart.query`. */
export type ChartQuery = {
  datamart: string;
  projections: Record<string, { expression: string }>;
  filter: Criteria;
  sortBy: string[];
  limit: number | null;
  options: { currency: string | null };
};

export type Reading<Result> = Generator<ChartQuery, Result, Pick<QueryAnswer, 'rows' | 'currency'>>;

/** More could not be told apart by their colours. */
export const MOST_SERIES = 8;

/** The position of the median among a box plot's figures. */
const MEDIAN = 2;

function figureExpressions(description: ChartDescription, fields: Fields): string[] {
  const { kind, measures, steps, scale } = description;
  if (kind === 'waterfall') {
    const quantity = scale === 'perUnit' ? fieldWithRole(fields, 'PERUNITBASIS')?.name : undefined;
    const names = [...steps.map(({ field }) => field), ...(quantity ? [quantity] : [])];
    return names.map((name) => `SUM(${nameInExpression(name)})`);
  }
  if (kind !== 'boxplot') return measures.map((measure) => expressionOf(measure, fields));
  return measures.flatMap((measure) => {
    const value = rowExpressionOf(measure, fields);
    const quartiles = [0.25, 0.5, 0.75].map((share) => `PERCENTILE(${value}, ${share})`);
    return [`MIN(${value})`, ...quartiles, `MAX(${value})`];
  });
}

export const LARGEST_FIRST: ChartSort = { by: 'measure', index: 0, isDescending: true };
export const IN_ORDER: ChartSort = { by: 'dimension', index: 0, isDescending: false };

export function isOverTime({ kind, dimensions }: ChartDescription, fields: Fields): boolean {
  return kind !== 'pie' && isTime(fieldNamed(fields, dimensions[0] ?? null));
}

export function sortOf(description: ChartDescription, fields: Fields): ChartSort {
  return description.sort ?? (isOverTime(description, fields) ? IN_ORDER : LARGEST_FIRST);
}

/** How many groups are shown. Periods are not thinned out unless that is asked for. */
export function topOf(description: ChartDescription, fields: Fields): number {
  const { kind, top } = description;
  return top ?? (isOverTime(description, fields) ? Limits.chartGroups : KINDS[kind].top);
}

interface Grouping {
  /** The dimensions that are grouped by. The others count as "Other". */
  by: readonly string[];
  within?: Criteria[];
  sort?: ChartSort;
  limit?: number;
}

interface Ranking {
  rows: ChartRow[];
  hasMore: boolean;
}

function scalarIn(row: JsonObject, alias: string): Scalar {
  const value = row[alias];
  return isScalar(value) ? value : null;
}

function valuesIn({ rows }: Ranking, index: number): Scalar[] {
  return rows.map(({ groups }) => groups[index]).filter(isScalar);
}

class Reader {
  currency: string | null;
  private readonly description: ChartDescription;
  private readonly figures: string[];

  constructor(description: ChartDescription, fields: Fields) {
    this.description = description;
    this.currency = description.currency;
    this.figures = figureExpressions(description, fields);
  }

  *rows(grouping: Grouping): Reading<ChartRow[]> {
    const { by } = grouping;
    const answer = yield this.query(grouping);
    this.currency = answer.currency ?? this.currency;
    return answer.rows.map((row) => ({
      groups: this.description.dimensions.map((name) =>
        by.includes(name) ? scalarIn(row, `group${by.indexOf(name)}`) : OTHER,
      ),
      figures: this.figures.map((_, index) => toDecimal(row[`figure${index}`])),
    }));
  }

  /** Asks for one group more than it keeps, to learn whether there are more. */
  *ranking(by: readonly string[], count: number, sort: ChartSort): Reading<Ranking> {
    const rows = yield* this.rows({ by, sort, limit: count + 1 });
    return { rows: rows.slice(0, count), hasMore: rows.length > count };
  }

  /** Where a chart has no room for all the values, it keeps the largest, even if it orders by name. */
  *values(name: string, count: number, sort: ChartSort): Reading<Ranking> {
    const ranking = yield* this.ranking([name], count, sort);
    if (!ranking.hasMore || sort.by === 'measure') return ranking;
    const largest = yield* this.ranking([name], count, LARGEST_FIRST);
    const within = [among(name, valuesIn(largest, this.description.dimensions.indexOf(name)))];
    return { rows: yield* this.rows({ by: [name], within, sort }), hasMore: true };
  }

  private query({ by, within = [], sort, limit }: Grouping): ChartQuery {
    const { datamart, filter, currency } = this.description;
    const projections = [
      ...by
        .map(nameInExpression)
        .map((expression, index) => [`group${index}`, { expression }] as const),
      ...this.figures.map((expression, index) => [`figure${index}`, { expression }] as const),
    ];
    return {
      datamart,
      projections: Object.fromEntries(projections),
      filter: allOf(filter, ...within),
      sortBy: sort && by.length > 0 ? this.sortKeys(sort, by) : [],
      limit: limit ?? null,
      options: { currency },
    };
  }

  /** Ties go by name, so that the same groups are shown each time. */
  private sortKeys(
    { by, index, isDescending }: ChartSort,
    dimensions: readonly string[],
  ): string[] {
    const groups = dimensions.map((_, at) => `group${at}`);
    const figures = this.figures.map((_, at) => `figure${at}`);
    const figure = this.description.kind === 'boxplot' ? figures[MEDIAN] : figures[index];
    const first = (by === 'dimension' ? groups[index] : figure) ?? 'figure0';
    return [`${isDescending ? '-' : ''}${first}`, ...groups.filter((key) => key !== first)];
  }
}

type Groups = Pick<ChartData, 'rows' | 'shown' | 'isCut'>;

/** The rest would be no point on a line. */
function hasOther({ kind, look }: ChartDescription): boolean {
  return kind !== 'line' && !look.hidesOther;
}

/** A row or a point for each combination of the dimensions. */
function* readCombinations(
  reader: Reader,
  description: ChartDescription,
  fields: Fields,
): Reading<Groups> {
  const [top, sort] = [topOf(description, fields), sortOf(description, fields)];
  const { rows, hasMore } = yield* reader.ranking(description.dimensions, top, sort);
  return { rows, shown: [], isCut: hasMore };
}

function* readCategories(
  reader: Reader,
  description: ChartDescription,
  fields: Fields,
): Reading<Groups> {
  const [name = ''] = description.dimensions;
  const ranking = yield* reader.values(
    name,
    topOf(description, fields),
    sortOf(description, fields),
  );
  const shown = valuesIn(ranking, 0);
  const isSummedUp = ranking.hasMore && hasOther(description);
  const other = isSummedUp ? yield* reader.rows({ by: [], within: [notAmong(name, shown)] }) : [];
  return {
    rows: [...ranking.rows, ...other],
    shown: [shown],
    isCut: ranking.hasMore && !isSummedUp,
  };
}

/** The shown values of a dimension, and its rest. */
function partsOf(
  name: string,
  shown: Scalar[],
  hasMore: boolean,
): Required<Pick<Grouping, 'by' | 'within'>>[] {
  if (!hasMore) return [{ by: [name], within: [] }];
  return [
    { by: [name], within: [among(name, shown)] },
    { by: [], within: [notAmong(name, shown)] },
  ];
}

function* readSplit(
  reader: Reader,
  description: ChartDescription,
  fields: Fields,
): Reading<Groups> {
  const [first = '', second = ''] = description.dimensions;
  const sort = { ...sortOf(description, fields), index: 0 };
  const seriesSort = isTime(fieldNamed(fields, second)) ? IN_ORDER : LARGEST_FIRST;
  const categories = yield* reader.values(first, topOf(description, fields), sort);
  const series = yield* reader.values(second, MOST_SERIES, seriesSort);
  const shown = [valuesIn(categories, 0), valuesIn(series, 1)] as const;

  const isCut = categories.hasMore && !hasOther(description);
  const categoryParts = partsOf(first, shown[0], categories.hasMore).slice(0, isCut ? 1 : 2);
  const rows: ChartRow[] = [];
  for (const category of categoryParts) {
    for (const part of partsOf(second, shown[1], series.hasMore)) {
      const by = [...category.by, ...part.by];
      rows.push(...(yield* reader.rows({ by, within: [...category.within, ...part.within] })));
    }
  }
  return { rows, shown: [...shown], isCut };
}

function readingOf({ kind, dimensions }: ChartDescription): typeof readSplit {
  if (kind === 'scatter' || dimensions.length === 0) return readCombinations;
  if (dimensions.length === 1) return readCategories;
  return kind === 'table' ? readCombinations : readSplit;
}

/** The description is trimmed, and needs nothing more. */
export function* readChart(description: ChartDescription, fields: Fields): Reading<ChartData> {
  const { kind, dimensions } = description;
  const reader = new Reader(description, fields);
  const groups = yield* readingOf(description)(reader, description, fields);
  const [total] = kind === 'table' && dimensions.length > 0 ? yield* reader.rows({ by: [] }) : [];

  const names = namesIn(description, fields);
  return {
    ...groups,
    description,
    fields: fields.filter(({ name }) => names.includes(name)),
    currency: reader.currency,
    total: total?.figures ?? null,
  };
}
