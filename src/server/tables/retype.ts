import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import { convertValue } from '../../protocol/fields.ts';
import { stringifyJson } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { invalid } from '../refusal.ts';
import { scopeSql, storedSql, tableSql } from './field-sql.ts';
import { lockKeys, refuseDuplicateKeys } from './keys.ts';
import { selectRows } from './read.ts';
import { assignmentsSql } from './records.ts';
import { titleOf, type Field, type Table } from './table.ts';

/** Converts an attribute's stored values to its type, or refuses if one of them does not fit. */
export async function convertStoredValues(
  context: Context,
  table: Table,
  field: Field,
): Promise<void> {
  const { name, type } = field;
  if (field.storage.kind !== 'attribute' || type === 'json') return;

  await lockKeys(context, table);
  // Read untyped, because the values that are about to be converted would not cast.
  const untyped = { ...table, fields: new Map([[name, { ...field, type: 'untyped' as const }]]) };
  const rows = await selectRows(context, untyped, {
    criteria: allOf(),
    fields: [name],
    distinct: true,
  });

  const conversions = rows.flatMap(({ [name]: stored }) => {
    const { value = null, problem } = convertValue(stored, type);
    if (problem !== undefined) {
      throw invalid({
        fieldType: `${titleOf(field)} cannot have this type: the stored ${problem}.`,
      });
    }
    return stringifyJson(value) === stringifyJson(stored) ? [] : [{ stored, value }];
  });
  if (conversions.length === 0) return;

  const attributes = sql`t.attributes || jsonb_build_object(${sql.lit(name)}, c.value)`;
  await sql`
    update ${tableSql(table)} set ${assignmentsSql(context, new Map([['attributes', attributes]]))}
    from jsonb_to_recordset(${jsonb(conversions)}) as c(stored jsonb, value jsonb)
    where ${scopeSql(table)} and ${storedSql(field)} = c.stored
  `.execute(context.db);
  if (table.businessKey.includes(name)) await refuseDuplicateKeys(context, table);
}
