/** Works out what a file would change, before anything is stored. */
import type { Row } from '../../client/index.ts';
import { byLine, identityOf, type FileRow, type Rejection } from '../../files/rows.ts';
import { isScalar } from '../../protocol/json.ts';
import type { Table } from '../table.ts';
import { fetchStoredRows, type Controls, type FileContent, type RowSource } from './stored-rows.ts';

export interface Write extends FileRow {
  /** Absent for a new row. */
  stored?: Row;
}

export interface Plan {
  fieldNames: readonly string[];
  /** The parts of the key that the file has. */
  keyNames: readonly string[];
  /** The new and the changed rows, in the file's order. */
  writes: Write[];
  newCount: number;
  changedCount: number;
  unchangedCount: number;
  rejections: Rejection[];
}

type Pairing = Pick<Plan, 'writes' | 'unchangedCount' | 'rejections'>;

function groupRows(rows: Iterable<Row>, names: readonly string[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const identity = identityOf(names.map((name) => row[name]));
    const group = groups.get(identity);
    if (group) group.push(row);
    else groups.set(identity, [row]);
  }
  return groups;
}

/** Gives the identity of a file row's key. */
function keyReader(
  fieldNames: readonly string[],
  keyNames: readonly string[],
): (row: FileRow) => string {
  const positions = keyNames.map((name) => fieldNames.indexOf(name));
  return ({ values }) => identityOf(positions.map((position) => values[position]));
}

/** Where the file's value means the same as the stored one, that stays as it is. */
function changeOf(row: FileRow, stored: Row, fieldNames: readonly string[]): Write | null {
  let differs = false;
  const values = row.values.map((value, position) => {
    const old = stored[fieldNames[position] ?? ''] ?? null;
    if (identityOf([old]) === identityOf([value]) && isScalar(old)) return old;
    differs = true;
    return value;
  });
  return differs ? { line: row.line, values, stored } : null;
}

function pairByUniqueKey(
  table: Table,
  { fieldNames, rows }: FileContent,
  keyNames: readonly string[],
  storedRows: readonly Row[],
): Pairing {
  const byKey = groupRows(storedRows, keyNames);
  const keyOf = keyReader(fieldNames, keyNames);
  const lacking = table.fields
    .filter(({ name }) => table.businessKey.includes(name) && !keyNames.includes(name))
    .map(({ title }) => title);
  const advice = lacking.length > 0 ? ` Add a column for ${lacking.join(', ')}.` : '';
  const pairing: Pairing = { writes: [], unchangedCount: 0, rejections: [] };

  for (const row of rows) {
    const matches = byKey.get(keyOf(row)) ?? [];
    const [stored] = matches;
    if (matches.length > 1) {
      const reason = `It matches ${matches.length} stored rows.${advice}`;
      pairing.rejections.push({ line: row.line, column: null, reason });
      continue;
    }
    const write = stored ? changeOf(row, stored, fieldNames) : row;
    if (write) pairing.writes.push(write);
    else pairing.unchangedCount += 1;
  }
  return pairing;
}

/** Identical rows pair first, then the rows of one key in their order. The rest are new. */
function pairInOrder(
  { fieldNames, rows }: FileContent,
  keyNames: readonly string[],
  storedRows: readonly Row[],
): Pairing {
  const byContent = groupRows(storedRows, fieldNames);
  const unpaired = new Set(storedRows);
  const others = rows.filter(({ values }) => {
    const twin = byContent.get(identityOf(values))?.shift();
    if (twin) unpaired.delete(twin);
    return !twin;
  });

  const byKey = groupRows(keyNames.length > 0 ? unpaired : [], keyNames);
  const keyOf = keyReader(fieldNames, keyNames);
  const writes = others.map((row) => {
    const stored = byKey.get(keyOf(row))?.shift();
    return (stored && changeOf(row, stored, fieldNames)) ?? row;
  });
  return { writes, unchangedCount: rows.length - others.length, rejections: [] };
}

function reasonAgainstNewRows(
  table: Table,
  commands: RowSource,
  fieldNames: readonly string[],
): string | null {
  if (!commands.load) return `${table.title} has no such ${table.noun}, and a file cannot add one.`;
  const lacking = table.fields.find(
    ({ name, required, isCalculated }) => required && !isCalculated && !fieldNames.includes(name),
  );
  return lacking ? `A new ${table.noun} needs ${lacking.title}, which the file lacks.` : null;
}

export function hasUniqueKey(table: Table, keyNames: readonly string[]): boolean {
  return keyNames.length > 0 && !table.keyMayRepeat;
}

export async function planImport(
  table: Table,
  commands: RowSource,
  content: FileContent,
  controls: Controls = {},
): Promise<Plan> {
  const { fieldNames } = content;
  const keyNames = table.businessKey.filter((name) => fieldNames.includes(name));
  const storedRows = await fetchStoredRows(table, commands, content, controls);
  const pairing = hasUniqueKey(table, keyNames)
    ? pairByUniqueKey(table, content, keyNames, storedRows)
    : pairInOrder(content, keyNames, storedRows);

  const reason = reasonAgainstNewRows(table, commands, fieldNames);
  const changes = pairing.writes.filter(({ stored }) => stored);
  const writes = reason === null ? pairing.writes : changes;
  const refused =
    reason === null
      ? []
      : pairing.writes.flatMap(({ line, stored }) =>
          stored ? [] : { line, column: null, reason },
        );
  return {
    fieldNames,
    keyNames,
    writes,
    newCount: writes.length - changes.length,
    changedCount: changes.length,
    unchangedCount: pairing.unchangedCount,
    rejections: byLine([...pairing.rejections, ...refused]),
  };
}
