/** Rows as a trace shows them. */
import { toText, type JsonObject } from '../../../protocol/json.ts';
import type { TracedRead } from '../contract.ts';

const SHOWN_ROWS = 5;
const BOOKKEEPING = new Set([
  'id',
  'typedId',
  'version',
  'createDate',
  'createdBy',
  'lastUpdateDate',
  'lastUpdateBy',
  'tableId',
]);

/** Labels by field name, from a map that has field names by label. */
function labelsOf(fieldNames: ReadonlyMap<string, string>): Map<string, string> {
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
