/** The numbers of a chart as it stands, after any drilling, as a table. */
import type { Axis, Chart, Point, Series } from 'highcharts';
import { Decimal, type Json } from '../../client/index.ts';
import type { MatrixContent } from '../results/matrix/matrix-rows.ts';

/** The values that a point can have, each with what to call it if it has several. */
const VALUE_TITLES: ReadonlyMap<string, string> = new Map([
  ['y', 'Value'],
  ['z', 'Size'],
  ['x2', 'End'],
  ['value', 'Value'],
  ['weight', 'Weight'],
  ['target', 'Target'],
  ['low', 'Low'],
  ['q1', 'Lower quartile'],
  ['median', 'Median'],
  ['q3', 'Upper quartile'],
  ['high', 'High'],
]);

/** These place their points freely, so each point is a row, not each category. */
const FREE_TYPES = ['scatter', 'bubble', 'heatmap'];
/** A float keeps this many, and a sum that Highcharts made may be off in the next. */
const EXACT_DIGITS = 15;

/** Highcharts' types know only the members that every series has. */
function memberOf(owner: object, name: string): unknown {
  return Reflect.get(owner, name);
}

function toCell(value: unknown): Json {
  if (typeof value === 'string') return value;
  if (typeof value !== 'number' || !Number.isFinite(value)) return null;
  return Decimal.from(Number(value.toPrecision(EXACT_DIGITS)));
}

function titleOf(axis: Axis | undefined, fallback: string): string {
  return axis?.options.title?.text || fallback;
}

/** A position as its axis would label it. */
function cellOn(axis: Axis | undefined, position: unknown): Json {
  if (typeof position !== 'number') return null;
  if (axis?.options.type === 'datetime') {
    return axis.chart.time.dateFormat('%Y-%m-%d %H:%M', position).replace(' 00:00', '');
  }
  const categories: readonly unknown[] = [axis?.categories, axis && memberOf(axis, 'names')]
    .filter((list) => Array.isArray(list))
    .flat();
  return toCell(categories[position] ?? position);
}

function categoryOf(point: Point): Json {
  const [from, to] = [memberOf(point, 'from'), memberOf(point, 'to')];
  if (typeof from === 'string' && typeof to === 'string') return `${from} to ${to}`;
  return toCell(point.name) ?? cellOn(point.series.xAxis, point.x);
}

function valueKeysOf(series: Series): string[] {
  const keys = memberOf(series, 'pointArrayMap');
  return Array.isArray(keys) ? [...VALUE_TITLES.keys()].filter((key) => keys.includes(key)) : ['y'];
}

class TableBuilder {
  private readonly titles = new Map<string, string>();
  private readonly rows = new Map<string, Record<string, Json>>();

  set(row: string, column: string, title: string, value: Json): void {
    if (value === null) return;
    if (!this.titles.has(column)) this.titles.set(column, title);
    this.rows.set(row, Object.assign(this.rows.get(row) ?? {}, { [column]: value }));
  }

  finish(): MatrixContent {
    const translations = [...this.titles].map(
      ([column, title]) => [column, { '': title }] as const,
    );
    return {
      columns: [...this.titles.keys()],
      entries: [...this.rows.values()],
      columnTranslations: Object.fromEntries(translations),
    };
  }
}

function addByCategory(table: TableBuilder, series: Series): void {
  const keys = valueKeysOf(series);
  const repeats = new Map<string, number>();
  for (const point of series.points) {
    const category = categoryOf(point);
    const text = JSON.stringify(category);
    const repeat = repeats.get(text) ?? 0;
    repeats.set(text, repeat + 1);
    const row = `${text} ${repeat}`;
    const fallback = series.xAxis?.options.type === 'datetime' ? 'Date' : 'Category';
    table.set(row, 'category', titleOf(series.xAxis, fallback), category);
    for (const key of keys) {
      const title = keys.length > 1 ? `${series.name}: ${VALUE_TITLES.get(key)}` : series.name;
      table.set(row, `${series.index} ${key}`, title, toCell(memberOf(point, key)));
    }
  }
}

function addByPoint(table: TableBuilder, series: Series, namesSeries: boolean): void {
  const { xAxis, yAxis } = series;
  for (const point of series.points) {
    const row = `${series.index}/${point.index}`;
    if (namesSeries) table.set(row, 'series', 'Series', series.name);
    table.set(row, 'name', 'Name', toCell(point.name));
    table.set(row, 'category', titleOf(xAxis, 'X'), cellOn(xAxis, point.x));
    table.set(row, 'y', titleOf(yAxis, 'Y'), cellOn(yAxis, point.y));
    for (const key of valueKeysOf(series).filter((each) => each !== 'y')) {
      table.set(row, key, VALUE_TITLES.get(key) ?? key, toCell(memberOf(point, key)));
    }
  }
}

export function tableOfChart(chart: Chart): MatrixContent {
  const table = new TableBuilder();
  const shown = chart.series.filter(({ visible }) => visible);
  for (const series of shown) {
    if (FREE_TYPES.includes(series.type)) addByPoint(table, series, shown.length > 1);
    else addByCategory(table, series);
  }
  return table.finish();
}
