/** INSERT, UPDATE and DELETE as SQL. */
import { sql } from 'kysely';
import { compile } from '../../expressions/compile.ts';
import { fitted, sqlTypeOfData, type Typed } from '../../expressions/operands.ts';
import { ExpressionError } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import type { Change, Insert } from '../syntax.ts';
import type { Place } from './compilation.ts';
import { inputColumns } from './from.ts';
import { compileQuery } from './query.ts';
import { columnId, indexOfColumn, valuesOf, type Relation } from './relation.ts';
import { rowCondition, singleRowScope } from './scopes.ts';

function indexesOf(table: Relation, names: readonly string[]): number[] {
  const indexes = names.map((name) => indexOfColumn(table, name));
  if (new Set(indexes).size === indexes.length) return indexes;
  throw new ExpressionError('It names a column twice.');
}

/** The values as the columns at `indexes` store them. */
function storedValues(
  table: Relation,
  indexes: readonly number[],
  values: readonly Typed[],
): Sql[] {
  if (values.length !== indexes.length) {
    throw new ExpressionError(`It has ${values.length} values for ${indexes.length} columns.`);
  }
  return values.map((value, place) => {
    const column = table.columns[indexes[place] ?? -1];
    const type = column?.type ?? 'TEXT';
    const stored = sql`${fitted(value, type, `The column ${column?.name}`)}::${sqlTypeOfData(type)}`;
    return type === 'INTEGER' ? sql`round(${stored})` : stored;
  });
}

function insertedRows({ rows }: Insert, stored: (values: Typed[]) => Sql[], place: Place): Sql {
  if (Array.isArray(rows)) {
    const scope = singleRowScope({ place, columns: [] }, 'VALUES');
    const tuples = rows.map((row) => {
      place.compilation.countParts(row.length);
      return sql`(${sql.join(stored(row.map((value) => compile(value, scope))))})`;
    });
    return sql`values ${sql.join(tuples)}`;
  }
  const query = compileQuery(rows, place);
  const alias = place.compilation.newAlias();
  return sql`select ${sql.join(stored(valuesOf(query.columns, alias)))} from (${query.sql}) as ${alias}`;
}

/** An INSERT stops after `maxInserted` rows. */
export function compileChange(
  change: Change,
  table: Relation,
  place: Place,
  maxInserted: number,
): Sql {
  if (change.kind === 'insert') {
    const names =
      change.columnNames.length > 0 ? change.columnNames : table.columns.map(({ name }) => name);
    const indexes = indexesOf(table, names);
    const rows = insertedRows(change, (values) => storedValues(table, indexes, values), place);
    return sql`insert into ${table.sql} (${sql.join(indexes.map(columnId))})
      ${rows} limit ${sql.lit(maxInserted)}`;
  }

  place.compilation.countTable();
  const alias = place.compilation.newAlias();
  const input = { place, columns: inputColumns(table.columns, change.alias ?? table.name, alias) };
  const where = sql`where ${place.compilation.inTime} and ${rowCondition(change.where, input, 'WHERE')}`;
  if (change.kind === 'delete') return sql`delete from ${table.sql} as ${alias} ${where}`;

  const scope = singleRowScope(input, 'SET');
  const indexes = indexesOf(
    table,
    change.assignments.map(({ column }) => column),
  );
  const values = change.assignments.map(({ value }) => compile(value, scope));
  return sql`update ${table.sql} as ${alias}
    set (${sql.join(indexes.map(columnId))}) = row(${sql.join(storedValues(table, indexes, values))})
    ${where}`;
}
