import { Decimal, type Json, type JsonObject } from '../../client/index.ts';
import { isJsonArray, isJsonObject } from '../../protocol/json.ts';

/** By their paths, the options that would reach another server, or that are the app's to decide. */
const OVERRULED = [
  /^(?:exporting|data|credits|palette)$/,
  /^chart\.(?:height|width|styledMode|renderTo|scrollablePlotArea|plotBackground\w+)$/,
  /^(?:chart|legend|tooltip)\.backgroundColor$/,
  // Text that is written on a series has to suit that series' colour, so it keeps its own.
  /^(?!series\.|plotOptions\.|drilldown\.series\.).*[sS]tyle\.color$/,
  /(?:^|\.)accessibility\.(?:keyboardNavigation\.)?enabled$/,
  // A label in HTML would be missing from an exported picture.
  /^(?!tooltip\.).*\.useHTML$/,
];

/** A marker or a fill that is loaded from an address. */
const ADDRESS = /^\s*url\(\s*['"]?(?![#\s'"])/i;

function isOverruled(path: string, value: Json | undefined): boolean {
  if (typeof value === 'string' && ADDRESS.test(value)) return true;
  return OVERRULED.some((pattern) => pattern.test(path));
}

function toPlain(value: Json | undefined, path: string): unknown {
  if (value instanceof Decimal) return value.toNumber();
  if (isJsonArray(value)) return value.map((member) => toPlain(member, path));
  return isJsonObject(value) ? toChartOptions(value, `${path}.`) : value;
}

/** A deep copy with floats for decimals. Highcharts changes what it is given, and ours is cached. */
export function toChartOptions(options: JsonObject, prefix = ''): Record<string, unknown> {
  const kept = Object.entries(options).filter(([key, value]) => !isOverruled(prefix + key, value));
  return Object.fromEntries(kept.map(([key, value]) => [key, toPlain(value, prefix + key)]));
}
