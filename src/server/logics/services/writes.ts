/** A logic's changes to data. They take the same ways as a request's, and each commits by itself. */
import { idSegment } from '../../../protocol/commands/command.ts';
import { where } from '../../../protocol/criteria.ts';
import { quote } from '../../../protocol/fields.ts';
import { sameValue, toText, type JsonObject } from '../../../protocol/json.ts';
import { LOOKUP_ROW_TYPES, toLookupRowType } from '../../../protocol/lookup-layouts.ts';
import { OBJECT_TYPES, type ObjectType } from '../../../protocol/object-types.ts';
import type { Row } from '../../../protocol/shapes/rows.ts';
import { idOf } from '../../../protocol/typed-id.ts';
import { requirePermission } from '../../accounts/access.ts';
import type { Context } from '../../context.ts';
import type { WriteRequest } from '../../logic-runtime/services.ts';
import { lookupTableTable } from '../../lookup-tables/tables.ts';
import { OBJECT_KINDS, tableForRow } from '../../objects/registry.ts';
import { missing, Refusal } from '../../refusal.ts';
import { describeKey, idFrom, keyCriteria } from '../../tables/keys.ts';
import { findRows, getRow } from '../../tables/read.ts';
import type { Table } from '../../tables/table.ts';
import { findInForce } from '../../tables/timed.ts';
import { addRow, deleteRow, integrateRow, updateRow } from '../../tables/write.ts';
import { validate } from '../../validate.ts';
import { namesByLabel } from '../logic-data.ts';
import { writeGridItem } from './grid-writes.ts';
import { writeTodo } from './todo-writes.ts';

const WRITABLE_TYPES: readonly ObjectType[] = [
  'P',
  'PX',
  'PCOMP',
  'PDESC',
  'C',
  'CX',
  'LT',
  ...LOOKUP_ROW_TYPES,
  'PGI',
  'MPLI',
];

/** A logic names a row's lookup table by `lookupTableId` or `lookupTableName`. */
async function withLookupTable(
  context: Context,
  { values, date }: WriteRequest,
): Promise<JsonObject> {
  const { lookupTableId, lookupTableName, ...row } = values;
  if (lookupTableId != null) return { ...row, lookupTable: lookupTableId };
  if (lookupTableName == null) return row;
  const which = where.equals('uniqueName', toText(lookupTableName));
  const table = await findInForce(context, lookupTableTable(context), which, date);
  if (!table) throw missing(`lookup table ${quote(lookupTableName)} that is valid on ${date}`);
  return { ...row, lookupTable: idOf(table) };
}

function withTypedId(values: JsonObject, typeCode: string): JsonObject {
  if (values.typedId != null || values.id == null) return values;
  return { ...values, typedId: `${validate(idSegment, toText(values.id), 'id')}.${typeCode}` };
}

/** A row that was read may hold a field under both its name and its label. The changed one counts. */
function withFieldNames(table: Table, values: JsonObject, stored: JsonObject | null): JsonObject {
  const names = namesByLabel(table);
  const named = new Map<string, JsonObject[string]>();
  for (const [label, value] of Object.entries(values)) {
    const name = names.get(label) ?? label;
    const isUnchanged = (given: JsonObject[string]): boolean =>
      stored !== null && sameValue(given, stored[name]);
    if (!named.has(name) || isUnchanged(named.get(name))) named.set(name, value);
    else if (!isUnchanged(value) && !sameValue(value, named.get(name))) {
      throw new Refusal(`The field ${name} has two values, under its name and under its label.`);
    }
  }
  return Object.fromEntries(named);
}

async function findByKey(context: Context, table: Table, data: JsonObject): Promise<Row> {
  const key = table.businessKey;
  if (key.length === 0) throw new Refusal(`A ${table.noun} has no key, so give its id.`);
  const criteria = keyCriteria(table, key, data);
  const [row] = await findRows(context, table, { criteria, limit: 1 });
  if (!row) throw missing(`${table.noun} with ${describeKey(table, key, data)}`);
  return row;
}

export async function write(context: Context, request: WriteRequest): Promise<JsonObject> {
  const { operation, typeCode } = request;
  if (typeCode === 'TODO') {
    return writeTodo(context, operation, withTypedId(request.values, typeCode));
  }
  const type = WRITABLE_TYPES.find((writable) => writable === typeCode);
  if (!type) throw new Refusal(`A logic cannot change objects of the type "${typeCode}".`);
  if (type === 'LT' || toLookupRowType(type)) {
    // This may add a parameter table or a column, which the calculation has to see.
    context.series?.tables.clear();
    context.series?.lookupTables.clear();
  }
  const given = toLookupRowType(type) ? await withLookupTable(context, request) : request.values;
  const values = operation === 'add' ? { ...given, typedId: null } : withTypedId(given, type);
  if (type === 'PGI') return writeGridItem(context, operation, values);

  requirePermission(context.user, OBJECT_TYPES[type].edit ?? 'parameters.edit');
  const table = await tableForRow(context, OBJECT_KINDS[type], { data: values });
  const id = values.typedId == null ? null : idFrom(table, toText(values.typedId));
  const data = withFieldNames(table, values, id === null ? null : await getRow(context, table, id));
  if (operation === 'add') return addRow(context, table, data);
  if (operation === 'delete') return deleteRow(context, table, { data });
  if (operation === 'addOrUpdate' && data.typedId == null) {
    return (await integrateRow(context, table, { data, searchFields: [] })).row;
  }
  const typedId = data.typedId ?? (await findByKey(context, table, data)).typedId;
  return (await updateRow(context, table, { data: { ...data, typedId } })).row;
}
