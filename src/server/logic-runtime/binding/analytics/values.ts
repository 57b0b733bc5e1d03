/** The database's values with the types that Groovy gives them. */
import { display, fromJson, GroovyDate, GroovyMap, type Value } from '../../../../logic/index.ts';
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

/** Databases fold the case of a name, each in its own way, so logics spell a column in any. */
class ResultRow extends GroovyMap {
  override lookup(key: Value): Value | undefined {
    const exact = super.lookup(key);
    if (exact !== undefined || typeof key !== 'string') return exact;
    const alike = spelledLike([...this.keys()].map(display), key);
    return alike === undefined ? undefined : super.lookup(alike);
  }
}

export function spelledLike(names: readonly string[], name: string): string | undefined {
  if (names.includes(name)) return name;
  return names.find((each) => each.toLowerCase() === name.toLowerCase());
}

export function typedRow(columns: readonly TypedColumn[], row: JsonObject): GroovyMap {
  const map = new ResultRow();
  for (const { alias, type } of columns) map.set(alias, typedValue(row[alias], type));
  return map;
}
