import { where } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import { OBJECT_TYPES, type ObjectType, type TypeAccess } from '../../protocol/object-types.ts';
import {
  ASSIGNABLE_TYPES,
  assignmentSchema,
  customerGroupSchema,
} from '../../protocol/shapes/assignment.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { inTransaction, type Context } from '../context.ts';
import { masterTable } from '../master-data/tables.ts';
import { objectTypeOf } from '../objects/access.ts';
import { OBJECT_KINDS } from '../objects/registry.ts';
import { invalid, missing } from '../refusal.ts';
import { lockKeys, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { countRows, getRow, selectRows } from '../tables/read.ts';
import type { Change, Table } from '../tables/table.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { validate } from '../validate.ts';
import { isSameGroup, membershipSql } from './groups.ts';
import { assignmentTable } from './table.ts';

/** Null for text that names no list of a type that takes assignments. */
export function assignableIn(typedId: string): { id: number; type: ObjectType } | null {
  const named = parseTypedId(typedId);
  if (!named || !ASSIGNABLE_TYPES.includes(named.typeCode)) return null;
  return { id: named.id, type: objectTypeOf(named.typeCode) };
}

/** Refuses a list that is missing or out of the user's reach, and answers with its typed id. */
export async function requireList(
  context: Context,
  typedId: string,
  use: 'view' | 'edit',
): Promise<string> {
  const list = assignableIn(typedId);
  if (!list) {
    throw invalid({
      assignment: `${quote(typedId)} is not a price list, a manual price list or a price grid.`,
    });
  }
  const { view, edit, manage }: TypeAccess = OBJECT_TYPES[list.type];
  requirePermission(context.user, use === 'view' ? view : (manage ?? edit ?? view));
  return (await getRow(context, await OBJECT_KINDS[list.type].table(context), list.id)).typedId;
}

async function checkChange(context: Context, { before, after }: Change): Promise<void> {
  requirePermission(context.user, 'customers.view');
  if (before) await requireList(context, toText(before.assignment), 'edit');
  if (!after) return;
  const { customerGroup, priority } = assignmentSchema.parse(after);
  if (priority !== null && priority < 0)
    throw invalid({ priority: 'A priority cannot be negative.' });

  const customers = await masterTable(context, CUSTOMERS);
  await membershipSql(context, customers, customerGroup);
  if (customerGroup.customerFieldName !== CUSTOMERS.key.name) return;
  const customerId = toText(customerGroup.customerFieldValue);
  const criteria = where.equals(CUSTOMERS.key.name, customerId);
  if ((await countRows(context, customers, { criteria })) === 0) {
    throw missing(`customer ${quote(customerId)}`);
  }
}

function writableTable(context: Context): Table {
  return { ...assignmentTable(context), onChange: checkChange };
}

/** To assign the same customers to a list again changes their assignment. */
function addOrReplace(outer: Context, given: JsonObject): Promise<Row> {
  return inTransaction(outer, async (context) => {
    const table = writableTable(context);
    const assignment = await requireList(context, toText(given.assignment), 'edit');
    const customerGroup = validate(customerGroupSchema, given.customerGroup, 'customerGroup');
    const data = { ...given, assignment, customerGroup };

    await lockKeys(context, table);
    const rows = await selectRows(context, table, {
      criteria: where.equals('assignment', assignment),
    });
    const same = rows
      .map((row) => assignmentSchema.parse(row))
      .find((each) => isSameGroup(each.customerGroup, customerGroup));
    if (!same) return addRow(context, table, data);
    return (await updateRow(context, table, { data: { ...data, typedId: same.typedId } })).row;
  });
}

export async function assign(context: Context, request: RowRequest): Promise<Row> {
  if (!typedIdIn(request)) return addOrReplace(context, request.data);
  return (await updateRow(context, writableTable(context), request)).row;
}

export function unassign(context: Context, request: RowRequest): Promise<Row> {
  return deleteRow(context, writableTable(context), request);
}
