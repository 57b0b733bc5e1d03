/** Reads and joins tables. The database filters what it can, and the rest is done here. */
import { checkCollectionSize, illegalArgument } from '../../../../logic/index.ts';
import { allOf, where, type Criteria } from '../../../../protocol/criteria.ts';
import { isScalar, type JsonObject } from '../../../../protocol/json.ts';
import { pagedRows, queryOn } from '../../run/data-cache.ts';
import type { ItemState } from '../../run/item-state.ts';
import { groupKey, groupsOf } from '../aggregates.ts';
import { describeRows } from '../rows.ts';
import { conditionsIn, toCriteria } from './conditions.ts';
import { junction, type Expression, type Scope, type Selection } from './expressions.ts';
import { SqlPipeline } from './sql-pipeline.ts';
import type { QueryTable } from './tables.ts';

/** A join with no more keys than this asks the database for their rows alone. */
const FEW_KEYS = 2000;

export function selected(selections: readonly Selection[], scope: Scope): JsonObject {
  return Object.fromEntries(
    selections.map(({ name, expression }) => [name, expression.valueIn(scope)]),
  );
}

/** Refuses the columns of any table but the one that the stage reads, if it reads one. */
export function fieldsIn(expressions: readonly Expression[], table: QueryTable | null): string[] {
  return expressions.flatMap(({ leaves }) =>
    leaves.flatMap((leaf) => {
      if (leaf.kind !== 'field') return [];
      if (leaf.table === table) return [leaf.field];
      const advice = 'Select it in the stage that reads its table, and take it from cols.';
      throw illegalArgument(`The column ${leaf.field} is of another table. ${advice}`);
    }),
  );
}

interface Reading {
  table: QueryTable;
  selections: readonly Selection[];
  condition: Expression | null;
}

/** The rows that meet what the database can test, and the conditions that are left. */
function read(
  state: ItemState,
  { table, selections, condition }: Reading,
  narrowing: Criteria[] = [],
): { rows: JsonObject[]; holds: (scope: Scope) => boolean } {
  const conditions = conditionsIn(condition).map((each) => ({ each, asked: toCriteria(each) }));
  const left = conditions.filter(({ asked }) => !asked).map(({ each }) => each);
  const used = [...selections.map(({ expression }) => expression), ...conditionsIn(condition)];
  const query = {
    ...queryOn(table.source, allOf(...conditions.map(({ asked }) => asked), ...narrowing)),
    fields: [...new Set(fieldsIn(used, table))],
  };

  const holds = (scope: Scope): boolean => left.every((each) => each.valueIn(scope) === true);
  if (table.analytic) {
    const columns = query.fields.map((name) => ({ name, expression: table.property(name) }));
    const ofOwnRow = left.filter(({ leaves }) => leaves.every(({ kind }) => kind !== 'column'));
    const pipeline = SqlPipeline.from(table.analytic, columns, junction('and', ofOwnRow));
    return { rows: pipeline.readAll(state, query.criteria), holds };
  }

  const rows: JsonObject[] = [];
  for (const row of pagedRows(state.run.data, query)) checkCollectionSize(rows.push(row));
  return { rows, holds };
}

/** An analytic query has noted itself. */
function record(
  state: ItemState,
  { source, analytic }: QueryTable,
  rows: () => JsonObject[],
): void {
  if (analytic) return;
  state.recordRead(() => ({
    call: `Query(${source.typeCode})`,
    ...describeRows(state, source, rows()),
  }));
}

export function sourceRows(state: ItemState, reading: Reading): JsonObject[] {
  const { rows, holds } = read(state, reading);
  const matches = rows.filter((own) => holds({ own }));
  record(state, reading.table, () => matches);
  return matches.map((own) => selected(reading.selections, { own }));
}

/** The conditions that set a field of the joined table equal to a column of the earlier stages. */
function joinKeys(condition: Expression | null): { field: string; column: Expression }[] {
  return conditionsIn(condition).flatMap(({ shape }) => {
    if (shape.kind !== 'operation' || shape.operator !== 'equals') return [];
    const own = shape.operands.find((operand) => operand.shape.kind === 'field')?.shape;
    const column = shape.operands.find((operand) => operand.shape.kind === 'column');
    return own?.kind === 'field' && column ? [{ field: own.field, column }] : [];
  });
}

export function joinedRows(
  state: ItemState,
  previousRows: readonly JsonObject[],
  reading: Reading & { keepsUnmatched: boolean },
): JsonObject[] {
  const keys = joinKeys(reading.condition);
  const narrowing = keys.flatMap(({ field, column }) => {
    const values = [...new Set(previousRows.map((previous) => column.valueIn({ previous })))];
    const present = values.filter(isScalar).filter((value) => value !== null);
    return values.length <= FEW_KEYS ? [where.inSet(field, present)] : [];
  });
  const { rows, holds } = read(state, reading, narrowing);
  const byKey = groupsOf(rows, (own) => groupKey(keys.map(({ field }) => own[field])));

  const joined: JsonObject[] = [];
  const matched = new Set<JsonObject>();
  for (const previous of previousRows) {
    const key = groupKey(keys.map(({ column }) => column.valueIn({ previous })));
    const matches = (byKey.get(key) ?? []).filter((own) => holds({ own, previous }));
    for (const own of matches.length === 0 && reading.keepsUnmatched ? [undefined] : matches) {
      const added = selected(reading.selections, { own, previous });
      checkCollectionSize(joined.push({ ...previous, ...added }));
      if (own) matched.add(own);
    }
  }
  record(state, reading.table, () => [...matched]);
  return joined;
}
