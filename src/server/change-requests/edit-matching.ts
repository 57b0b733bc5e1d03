/** Proposals for every row that a filter matches. Each answers with the number of rows. */
import { allOf, noneOf, where, type Criteria } from '../../protocol/criteria.ts';
import type { Json } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { resultOf } from '../../protocol/mass-edit.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import { constantOf, editableField, operandOf } from '../tables/mass-edit.ts';
import { selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { itemsOfRows, proposedRow, saveItems, tooManyItems, type LiveItem } from './items.ts';
import { aboutRow, layoutOf } from './layout.ts';
import { proposeEdit, storeProposals } from './propose.ts';
import type { Sandbox } from './sandbox.ts';

const NOT_DELETED = noneOf(where.equals('changeType', 'DELETED'));

async function matchingItems(
  context: Context,
  sandbox: Sandbox,
  criteria: Criteria,
): Promise<LiveItem[]> {
  const limit = Limits.changeItems + 1;
  const rows = await selectRows(context, sandbox.view, { criteria, fields: ['id'], limit });
  if (rows.length === limit) throw tooManyItems();
  const ids = rows.map(({ id }) => Number(id));
  return [...(await itemsOfRows(context, sandbox, ids)).values()];
}

export async function revertMatching(
  context: Context,
  sandbox: Sandbox,
  filter: Criteria,
): Promise<number> {
  const items = await matchingItems(context, sandbox, allOf(filter, where.notNull('changeType')));
  await saveItems(
    context,
    sandbox,
    [],
    items.map(({ rowId }) => rowId),
  );
  return items.length;
}

/** A row that only the request has is simply dropped. */
export async function deleteMatching(
  context: Context,
  sandbox: Sandbox,
  filter: Criteria,
): Promise<number> {
  const items = await matchingItems(context, sandbox, allOf(filter, NOT_DELETED));
  const deletions = items.flatMap(({ rowId, stored }) =>
    stored ? [{ rowId, changeType: 'DELETED' as const, before: stored, changes: {} }] : [],
  );
  await saveItems(
    context,
    sandbox,
    deletions,
    items.map(({ rowId }) => rowId),
  );
  return items.length;
}

/** Refuses an edit that the real table would refuse, and rounds as that would. */
function checkedEdit(table: Table, edit: MassEditRecord): MassEditRecord {
  const field = editableField(table, edit.fieldName);
  const fieldName = field.name;
  if (edit.massEditOperator !== '=') {
    const precision = field.type === 'integer' ? 0 : edit.precision;
    return { ...edit, fieldName, fieldValue: operandOf(field, edit), precision };
  }
  return { ...edit, fieldName, fieldValue: constantOf(table, field, edit) };
}

export async function massEditMatching(
  context: Context,
  sandbox: Sandbox,
  filter: Criteria,
  given: readonly MassEditRecord[],
): Promise<number> {
  const edits = given.map((edit) => checkedEdit(sandbox.view, edit));
  const layout = layoutOf(sandbox.source);
  const items = await matchingItems(context, sandbox, allOf(filter, NOT_DELETED));
  const proposals = items.flatMap((item) => {
    const row = proposedRow(item);
    const data: Record<string, Json> = {};
    for (const edit of edits) {
      const result = resultOf(edit, row[edit.fieldName]);
      if (result !== undefined) data[edit.fieldName] = result;
    }
    if (Object.keys(data).length === 0) return [];
    return aboutRow(layout, row, () => proposeEdit(sandbox, item, data));
  });
  await storeProposals(context, sandbox, proposals);
  return proposals.length;
}
