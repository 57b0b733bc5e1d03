/** Rows as a logic holds them, and as a trace shows them. */
import { fromJson, GroovyMap, type Value } from '../../../logic/index.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { toLookupRowType } from '../../../protocol/lookup-layouts.ts';
import type { TracedRead } from '../contract.ts';
import type { Source } from '../run/data-cache.ts';
import type { ItemState } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';

export const SHOWN_ROWS = 5;
const BOOKKEEPING = new Set([
  'id',
  'typedId',
  'version',
  'createDate',
  'createdBy',
  'lastUpdateDate',
  'lastUpdateBy',
  'tableId',
  'lookupTable',
  'priceGridId',
  'pricelistId',
  'simulationId',
  'rawValue',
  'valueType',
]);

/** A map that remembers its table, so that its columns can still be given their names. */
export class RowMap extends GroovyMap {
  readonly source: Source;

  constructor(source: Source, row: JsonObject) {
    super();
    this.source = source;
    for (const key of Object.keys(row)) this.set(key, fromJson(row[key]));
  }
}

export function rowMaps(source: Source, rows: readonly JsonObject[]): Value[] {
  return rows.map((row) => new RowMap(source, row));
}

/** Labels by field name, from a map that has field names by label. */
export function labelsOf(fieldNames: ReadonlyMap<string, string>): Map<string, string> {
  const labelled = [...fieldNames].filter(([label, name]) => label !== name);
  return new Map(labelled.map(([label, name]) => [name, label]));
}

export function countRows(count: number): string {
  if (count === 0) return 'no rows';
  return count === 1 ? '1 row' : `${count} rows`;
}

/** How many rows there are, and the first ones with their values by label. */
export function summarizeRows(
  rows: readonly JsonObject[],
  fieldNames: ReadonlyMap<string, string> = new Map(),
  hiddenFields: readonly string[] = [],
): Required<Pick<TracedRead, 'value' | 'rows'>> {
  const labels = labelsOf(fieldNames);
  const shown = rows.slice(0, SHOWN_ROWS).map((row) =>
    Object.entries(row)
      .filter(([name, value]) => value != null && !BOOKKEEPING.has(name))
      .filter(([name]) => !hiddenFields.includes(name))
      .map(([name, value]) => [labels.get(name) ?? name, toText(value)] as const),
  );
  return { value: countRows(rows.length), rows: shown.map((row) => Object.fromEntries(row)) };
}

export function titleOf({ run }: ItemState, { typeCode, table }: Source): string {
  return run.data.recall(SERVICES.title, { typeCode, table });
}

/** A read of one table under the table's label, without the fields that only repeat that. */
export function describeRows(
  state: ItemState,
  source: Source,
  rows: readonly JsonObject[],
  hiddenFields: readonly string[] = [],
): Omit<TracedRead, 'call'> {
  const hidden = [...hiddenFields];
  if (source.typeCode === 'PX' || source.typeCode === 'CX') hidden.push('name');
  if (toLookupRowType(source.typeCode)) hidden.push('type');
  const summary = summarizeRows(rows, state.run.data.fieldNames(source), hidden);
  return { title: titleOf(state, source), ...summary };
}
