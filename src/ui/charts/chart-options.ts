import { Decimal, type Json, type JsonObject } from '../../client/index.ts';
import { isJsonArray, isJsonObject } from '../../protocol/json.ts';

function toPlain(value: Json | undefined): unknown {
  if (value instanceof Decimal) return value.toNumber();
  if (isJsonArray(value)) return value.map(toPlain);
  return isJsonObject(value) ? toChartOptions(value) : value;
}

/** A deep copy with floats for decimals. Highcharts changes what it is given, and ours is cached. */
export function toChartOptions(options: JsonObject): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, toPlain(value)]));
}
