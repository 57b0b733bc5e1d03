/** What a statement can read. In the database every column is named by its place: c0, c1 and so on. */
import { sql } from 'kysely';
import { quote } from '../../../protocol/fields.ts';
import type { DataType } from '../../../protocol/shapes/collection.ts';
import { sameName } from '../../analytics/definitions/fields.ts';
import type { Typed } from '../../expressions/operands.ts';
import { ExpressionError } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';

export interface Column {
  name: string;
  /** Such as an attribute's label. */
  otherName?: string | undefined;
  /** Null where it only holds the constant NULL. */
  type: DataType | null;
}

export interface Rows {
  /** A query. */
  sql: Sql;
  columns: readonly Column[];
}

export interface Relation {
  /** What statements call it. */
  name: string;
  /** What the database calls it. */
  sql: Sql;
  columns: readonly Column[];
}

export function columnId(index: number): Sql {
  return sql.id(`c${index}`);
}

export function valuesOf(columns: readonly Column[], alias: Sql): Typed[] {
  return columns.map(({ type }, index) => ({ sql: sql`${alias}.${columnId(index)}`, type }));
}

export function selectList(values: readonly Sql[]): Sql {
  return sql.join(values.map((value, index) => sql`${value} as ${columnId(index)}`));
}

/** A column's own name goes before another's second one. */
export function columnsNamed<Some extends Column>(columns: readonly Some[], name: string): Some[] {
  const own = columns.filter((column) => sameName(column.name, name));
  if (own.length > 0) return own;
  return columns.filter(({ otherName }) => otherName !== undefined && sameName(otherName, name));
}

export function indexOfColumn(table: Pick<Relation, 'name' | 'columns'>, name: string): number {
  const [column] = columnsNamed(table.columns, name);
  if (!column) throw new ExpressionError(`${table.name} has no column ${quote(name)}.`);
  return table.columns.indexOf(column);
}

export function relationNamed<Some extends Relation>(
  relations: readonly Some[],
  name: string,
): Some {
  const relation = relations.findLast((each) => sameName(each.name, name));
  if (relation) return relation;
  const names = relations.map((each) => each.name).join(', ') || 'none';
  throw new ExpressionError(`There is no table ${quote(name)}. Its tables are: ${names}.`);
}

/** Names differ in more than their case. A second `Price` becomes `Price_2`. */
export function withUniqueNames(columns: readonly Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    let { name } = column;
    for (let count = 2; taken.has(name.toLowerCase()); count += 1) name = `${column.name}_${count}`;
    taken.add(name.toLowerCase());
    return { ...column, name };
  });
}

export function refuseRepeated(names: readonly string[], noun: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.toLowerCase())) {
      throw new ExpressionError(`The ${noun} ${quote(name)} is named twice.`);
    }
    seen.add(name.toLowerCase());
  }
}
