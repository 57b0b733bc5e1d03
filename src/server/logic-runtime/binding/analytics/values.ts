/** The database's values with the types that Groovy gives them. */
import { fromJson, GroovyDate, GroovyMap, type Value } from '../../../../logic/index.ts';
import { valueTypeOfData } from '../../../../protocol/analytics/collections.ts';
import { toDecimal, type Json, type JsonObject } from '../../../../protocol/json.ts';
import type { DataType } from '../../../../protocol/shapes/collection.ts';

export interface TypedColumn {
  alias: string;
  type: DataType | null;
  formatType?: string | null;
}

/** As text it is `2031-07-01`, which logics build keys from. */
export class Day extends GroovyDate {
  override toString(): string {
    return this.toIsoText();
  }
}

/** JSON cannot tell 5 from a decimal 5, but Groovy can. */
export function withNumberType(json: Json | undefined, type: DataType | null): Json {
  const number = valueTypeOfData(type) === 'decimal' ? toDecimal(json) : null;
  return number ?? json ?? null;
}

export function typedValue(json: Json | undefined, type: DataType | null): Value {
  if (typeof json === 'string' && type === 'DATE') return new Day(Date.parse(`${json}T00:00:00Z`));
  if (typeof json === 'string' && type === 'DATETIME')
    return new GroovyDate(Date.parse(`${json}Z`));
  return fromJson(withNumberType(json, type));
}

export function typedRow(columns: readonly TypedColumn[], row: JsonObject): GroovyMap {
  const map = new GroovyMap();
  for (const { alias, type } of columns) map.set(alias, typedValue(row[alias], type));
  return map;
}
