/** A description as the Groovy code that builds the same chart in a logic. */
import { conditionsOf, type Criteria, type Criterion } from '../../criteria.ts';
import { isJsonArray, isJsonObject, type Json } from '../../json.ts';
import { AGGREGATION_SETTERS, ALL_ROWS, COLUMN_TYPES, KIND_STARTERS } from './builder-names.ts';
import type { ChartDescription, ChartSort, Measure } from './description.ts';
import { isRatio } from './measures.ts';

const INDENT = '    ';

/** In single quotes Groovy reads no `$`, so no text can become code. */
function quoted(text: string): string {
  const escaped = text.replace(/['\\]/g, '\\$&').replace(/[\p{Cc}\u2028\u2029]/gu, (character) => {
    const named = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character];
    return named ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return `'${escaped}'`;
}

function literal(value: Json | undefined): string {
  if (typeof value === 'string') return quoted(value);
  if (isJsonArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (!isJsonObject(value)) return String(value ?? null);
  return `[${Object.entries(value)
    .map(([key, member]) => `${key}: ${literal(member)}`)
    .join(', ')}]`;
}

function call(method: string, ...values: Json[]): string {
  return `.${method}(${values.map(literal).join(', ')})`;
}

/** Some calls on the part that `opening` gives, and the way back from it. */
function block(opening: string, lines: readonly string[]): string[] {
  return [opening, ...[...lines, '.back()'].map((line) => INDENT + line)];
}

const FILTER_METHODS: Partial<Record<Criterion['operator'], string>> = {
  equals: 'equal',
  notEqual: 'notEqual',
  lessThan: 'lessThan',
  lessOrEqual: 'lessOrEqual',
  greaterThan: 'greaterThan',
  greaterOrEqual: 'greaterOrEqual',
  inSet: 'in',
  notInSet: 'notIn',
  isNull: 'isNull',
  notNull: 'isNotNull',
};

function filterCode(criteria: Criteria): string {
  if ('criteria' in criteria) {
    return `Filter.${criteria.operator}(${criteria.criteria.map(filterCode).join(', ')})`;
  }
  const method = FILTER_METHODS[criteria.operator];
  if (!method) return `api${call('filterFromMap', criteria)}`;
  return `Filter${call(method, criteria.fieldName, ...('value' in criteria ? [criteria.value] : []))}`;
}

/** `addDimFilter` reads best, but takes an empty value for no filter at all. */
function dimFilterCall(condition: Criteria): string | null {
  if (condition.operator !== 'inSet') return null;
  const { fieldName, value } = condition;
  const isPlain = value.length > 0 && value.every((each) => each !== null && each !== '');
  return isPlain ? call('addDimFilter', fieldName, ...value) : null;
}

function filterLines(filter: Criteria): string[] {
  const conditions = conditionsOf(filter);
  const others = conditions
    .filter((condition) => dimFilterCall(condition) === null)
    .map(filterCode);
  const joined = others.length > 1 ? `Filter.and(${others.join(', ')})` : others[0];
  return [
    ...conditions.flatMap((condition) => dimFilterCall(condition) ?? []),
    ...(joined ? [`.setFilter(${joined})`] : []),
  ];
}

function sortType({ isDescending }: ChartSort): string {
  return `SortType.${isDescending ? 'DESCENDING' : 'ASCENDING'}`;
}

function measureCalls({ measures, sort }: ChartDescription, measure: Measure): string {
  const { aggregation, base, label } = measure;
  const isSortedBy = sort?.by === 'measure' && measures[sort.index] === measure;
  return [
    call(AGGREGATION_SETTERS[aggregation], ...(isRatio(aggregation) && base ? [base] : [])),
    label === null ? '' : call('setLabel', label),
    isSortedBy ? `.withSort(${sortType(sort)})` : '',
    '.back()',
  ].join('');
}

/** For each series, the calls that say what it groups by and what it shows. */
function seriesLines(description: ChartDescription): string[][] {
  const { kind, measures, dimensions, steps, scale } = description;
  const [first = '', second] = dimensions;
  const bands = second === undefined ? [] : [call('setBandBy', second)];
  const set = (setter: string, measure: Measure): string =>
    call(setter, measure.field ?? ALL_ROWS) + measureCalls(description, measure);

  switch (kind) {
    case 'table':
      return [
        [
          ...dimensions.map((name) => call('addGroupBy', name)),
          ...measures.map((measure) => `.addAdditionalMeasure()${set('setMeasure', measure)}`),
        ],
      ];
    case 'pie':
      return [[call('setCategories', first), ...measures.map((each) => set('setSize', each))]];
    case 'scatter':
      return [
        [
          call('setAggregationBy', first),
          ...bands,
          ...measures.map((measure, index) => set(index === 0 ? 'setAxisX' : 'setAxisY', measure)),
        ],
      ];
    case 'waterfall':
      return [
        [
          `.getAggregation()${call(AGGREGATION_SETTERS[scale])}.back()`,
          ...steps.map(({ role, field, label }) => {
            const names = [field, ...(label === null ? [] : [label])].map(literal).join(', ');
            return `.addWaterfallColumn(WaterfallColumnType.${COLUMN_TYPES[role]}, ${names})`;
          }),
        ],
      ];
    default:
      return measures.map((measure, index) => [
        ...(index === 0 ? [call('setAxisX', first), ...bands] : []),
        set('setAxisY', measure),
        ...(measure.drawnAs && kind !== 'boxplot'
          ? [`.setType(SeriesType.${measure.drawnAs.toUpperCase()})`]
          : []),
      ]);
  }
}

function orderLines({ kind, sort, top }: ChartDescription): string[] {
  if (kind === 'waterfall') return [];
  return [
    ...(sort?.by === 'dimension' ? [`.withSortByCategories(${sortType(sort)})`] : []),
    ...(top === null ? [] : [call('setTop', top)]),
  ];
}

/** The description is trimmed. Its `look` is left out, since the explorer has no say in that. */
export function builderCode(description: ChartDescription): string {
  const { kind, datamart, currency, filter } = description;
  const [own = [], ...further] = seriesLines(description);
  const first = [
    call('setDatamart', datamart),
    ...(currency === null ? [] : [call('setCurrency', currency)]),
    ...filterLines(filter),
    ...own,
    ...orderLines(description),
  ];
  const opening = kind === 'waterfall' ? '.getSeries()' : '.addSeries()';
  const lines = [
    call(KIND_STARTERS[kind]),
    ...[first, ...further].flatMap((series) => block(opening, series)),
    '.build()',
  ];
  return ['api.newChartBuilder()', ...lines.map((line) => INDENT + line)].join('\n');
}
