import { allOf } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { invalid } from '../refusal.ts';
import { countRows } from '../tables/read.ts';
import { column, defineTable, type Change, type Table } from '../tables/table.ts';

async function onChange(context: Context, { before, after }: Change): Promise<void> {
  if (!before) {
    const count = await countRows(context, preferenceTable(context), { criteria: allOf() });
    if (count > Limits.preferences) {
      const limit = `You may have at most ${Limits.preferences} preferences.`;
      throw invalid({ preferenceName: `${limit} Delete one first.` });
    }
  }
  if (after?.areDefault !== true) return;
  await context.db
    .updateTable('preferences')
    .set({ are_default: false, ...touchedBy(context.user.id) })
    .where('user_id', '=', context.user.id)
    .where('preference_type', '=', toText(after.preferenceType))
    .where('are_default', '=', true)
    .where('id', '<>', idOf(after))
    .execute();
}

/** The caller's own preferences. */
export function preferenceTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'PREF',
    noun: 'preference',
    sqlName: 'preferences',
    scope: { user_id: context.user.id },
    fields: [
      column('preferenceType', 'text', { label: 'Type' }),
      column('preferenceName', 'text', { label: 'Name' }),
      column('areDefault', 'boolean', { fallback: false }),
      column('viewState', 'text', { maxLength: Limits.preferenceLength }),
    ],
    businessKey: ['preferenceType', 'preferenceName'],
    onChange,
  });
}
