/** What a change to a manual list's own fields has to meet, and what follows from it. */
import { toText } from '../../protocol/json.ts';
import { targetTypeOf } from '../../protocol/shapes/field-set.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { reportLostAssignments } from '../assignments/table.ts';
import type { Context } from '../context.ts';
import { fieldSetNamed } from '../field-sets/table.ts';
import { invalid } from '../refusal.ts';
import type { Change } from '../tables/table.ts';

function checkDates({ validAfter, expiryDate }: Row): void {
  if (expiryDate != null && toText(expiryDate) < toText(validAfter)) {
    throw invalid({ expiryDate: 'The last day cannot be before the first.' });
  }
}

async function checkLink(context: Context, typedId: string): Promise<void> {
  const fieldSet = await fieldSetNamed(context, typedId);
  if (fieldSet.typedId === typedId && targetTypeOf(fieldSet.configuration) === 'MPLI') return;
  throw invalid({ linkedCFStypedId: `"${fieldSet.label}" is no field set for manual lists.` });
}

async function forgetFailures({ db }: Context, list: Row): Promise<void> {
  await db
    .updateTable('manual_list_items')
    .set({ calculation_message: null })
    .where('list_id', '=', idOf(list))
    .where('calculation_message', 'is not', null)
    .execute();
}

async function deleteColumns({ db, user }: Context, list: Row): Promise<void> {
  await db
    .deleteFrom('attribute_meta')
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', 'MPLAM')
    .where('owner', '=', String(idOf(list)))
    .execute();
}

export async function onListChange(context: Context, { before, after }: Change): Promise<void> {
  if (!after) {
    if (!before) return;
    await reportLostAssignments(context, before.typedId);
    return deleteColumns(context, before);
  }
  checkDates(after);
  const link = toText(after.linkedCFStypedId);
  if (link === toText(before?.linkedCFStypedId)) return;
  if (link) await checkLink(context, link);
  await forgetFailures(context, after);
}
