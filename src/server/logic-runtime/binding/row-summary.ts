import { toText, type JsonObject } from '../../../protocol/json.ts';

const SHOWN_ROWS = 3;
const BOOKKEEPING = new Set([
  'id',
  'typedId',
  'version',
  'createDate',
  'createdBy',
  'lastUpdateDate',
  'lastUpdateBy',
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

/** For a trace, such as `1 row (Cost: 4.20, Valid From: 2031-01-01)`. */
export function summarizeRows(
  rows: readonly JsonObject[],
  fieldNames: ReadonlyMap<string, string> = new Map(),
  hiddenFields: readonly string[] = [],
): string {
  const labels = labelsOf(fieldNames);
  const shown = rows.slice(0, SHOWN_ROWS).map((row) =>
    Object.entries(row)
      .filter(([name, value]) => value != null && !BOOKKEEPING.has(name))
      .filter(([name]) => !hiddenFields.includes(name))
      .map(([name, value]) => `${labels.get(name) ?? name}: ${toText(value)}`)
      .join(', '),
  );
  if (rows.length > SHOWN_ROWS) shown.push('...');
  return rows.length === 0 ? countRows(0) : `${countRows(rows.length)} (${shown.join('; ')})`;
}
