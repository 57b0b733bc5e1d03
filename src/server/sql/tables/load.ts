/** A logic's maps as rows of a table. */
import { sql } from 'kysely';
import { valueTypeOfData } from '../../../protocol/analytics/collections.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import { convertValue, quote } from '../../../protocol/fields.ts';
import type { Json, JsonObject, Scalar } from '../../../protocol/json.ts';
import { jsonb } from '../../db/database.ts';
import { sqlTypeOfData } from '../../expressions/operands.ts';
import { remembered } from '../../logic-runtime/run/data-cache.ts';
import { Refusal } from '../../refusal.ts';
import type { Sql } from '../../tables/table.ts';
import { columnsNamed, type Column, type Relation } from '../compile/relation.ts';

type Target = Pick<Relation, 'name' | 'columns'>;

function cellOf(given: Json | undefined, { name, type }: Column, rowNumber: number): Scalar {
  const valueType = valueTypeOfData(type);
  // SQL tells empty text from no value, and a LONG may be too large for a float.
  if (given === '' && valueType === 'text') return given;
  const isWhole = valueType === 'integer' && given instanceof Decimal && given.isInteger();
  const { value, problem } = convertValue(given, isWhole ? 'decimal' : valueType);
  if (problem !== undefined) throw new Refusal(`Row ${rowNumber}, ${name}: ${problem}.`);
  return valueType === 'dateTime' && typeof value === 'string' ? `${value}Z` : value;
}

/** Keys that name no column are passed over, since a found object has many. */
export function cellsOf(table: Target, rows: readonly JsonObject[]): Scalar[][] {
  const columnsByKey = new Map<string, Column[]>();
  const cells = rows.map((row, index) => {
    const given = new Map<Column, Json | undefined>();
    for (const [key, value] of Object.entries(row)) {
      const [column] = remembered(columnsByKey, key, () => columnsNamed(table.columns, key));
      if (column) given.set(column, value);
    }
    return table.columns.map((column) => cellOf(given.get(column), column, index + 1));
  });
  const [firstKey] = columnsByKey.keys();
  if (firstKey === undefined || [...columnsByKey.values()].flat().length > 0) return cells;
  throw new Refusal(
    `No key of the rows, such as ${quote(firstKey)}, is a column of ${table.name}.`,
  );
}

export function insertSql(table: Relation, cells: readonly Json[][]): Sql {
  const values = table.columns.map(
    ({ type }, index) => sql`(cells ->> ${sql.lit(index)})::${sqlTypeOfData(type)}`,
  );
  return sql`
    insert into ${table.sql}
    select ${sql.join(values)} from jsonb_array_elements(${jsonb(cells)}) as cells`;
}
