/** Edits of stored rows. However many there are, they take one read and one write. */
import { where } from '../../protocol/criteria.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../context.ts';
import {
  inGroups,
  isolateRefusals,
  mapOutcomes,
  valueOf,
  type Outcome,
  type Work,
} from '../outcomes.ts';
import { checkVersion, idFrom, lockKeys, typedIdIn, type RowRequest } from './keys.ts';
import { refuseTakenKeys } from './match-keys.ts';
import { findRows, missingRow, writtenRows } from './read.ts';
import { toRecord, updateSql } from './records.ts';
import { findField, reportRows, type Table } from './table.ts';
import { readValues, type Values } from './values.ts';

export interface Saved {
  row: Row;
  /** Null when the row is new. */
  oldRow: Row | null;
}

export interface Addressed {
  id: number;
  request: RowRequest;
}

interface Edit {
  before: Row;
  values: Values;
}

/** A round ends before a row comes up again, so that the second edit meets what the first left. */
export function inRounds<Value>(
  table: Table,
  requests: readonly RowRequest[],
  work: Work<Addressed, Value>,
): Promise<Outcome<Value>[]> {
  let round = new Set<number>();
  function roundOf({ id }: Addressed): Set<number> {
    if (round.has(id)) round = new Set();
    return round.add(id);
  }
  const addressed = mapOutcomes(requests, (request) => ({
    id: idFrom(table, typedIdIn(request)),
    request,
  }));
  return inGroups(addressed, roundOf, work);
}

/** Stores all the edits or is refused. The caller's transaction has locked their rows. */
export async function storeEdits(context: Context, table: Table, edits: Edit[]): Promise<Saved[]> {
  if (edits.length === 0) return [];
  await refuseTakenKeys(context, table, edits);
  const fields = new Set(edits.flatMap(({ values }) => [...values.keys()]));
  const records = edits.map(({ before, values }) => ({ ...toRecord(values), id: idOf(before) }));
  const rows = await writtenRows(context, table, updateSql(context, table, fields, records));

  const byId = new Map(rows.map((row) => [row.id, row]));
  const saved = edits.map(({ before }) => ({ row: valueOf(byId.get(before.id)), oldRow: before }));
  for (const { row, oldRow } of saved) {
    await table.onChange?.(context, { before: oldRow, after: row });
  }
  await table.afterWrite?.(context, rows.map(idOf));
  await reportRows(context, table, 'UPDATE', rows.map(idOf));
  return saved;
}

function namesKey(table: Table, { request }: Addressed): boolean {
  return Object.keys(request.data).some((name) =>
    table.businessKey.includes(findField(table, name)?.name ?? name),
  );
}

async function updateTogether(
  context: Context,
  table: Table,
  round: Addressed[],
): Promise<Outcome<Saved>[]> {
  // Keys before rows, as in a load, so that the two cannot deadlock.
  if (table.afterWrite || round.some((each) => namesKey(table, each))) {
    await lockKeys(context, table);
  }
  const criteria = where.inSet(
    'id',
    round.map(({ id }) => id),
  );
  const rows = await findRows(context, table, { criteria, forUpdate: true });
  const byId = new Map(rows.map((row) => [row.id, row]));

  const checked = mapOutcomes(round, ({ id, request }): Edit => {
    const before = byId.get(id);
    if (!before) throw missingRow(table, id);
    checkVersion(table, request, before);
    return { before, values: readValues(table, request.data, 'edit', before) };
  });
  const edits = checked.filter((edit): edit is Edit => !(edit instanceof Error));
  const saved = (await storeEdits(context, table, edits)).values();
  return mapOutcomes(checked, () => valueOf(saved.next().value));
}

/** Each request is stored or refused by itself. */
export function updateRows(
  context: Context,
  table: Table,
  requests: readonly RowRequest[],
): Promise<Outcome<Saved>[]> {
  return inRounds(table, requests, (round) =>
    isolateRefusals(round, (some) =>
      inTransaction(context, (inner) => updateTogether(inner, table, some)),
    ),
  );
}
