import { sql } from 'kysely';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import {
  fieldSetConfigurationSchema,
  fieldSetSchema,
  targetTypeOf,
  type FieldSet,
} from '../../protocol/shapes/field-set.ts';
import { ERROR_MODES } from '../../protocol/shapes/list.ts';
import { requirePermission } from '../accounts/access.ts';
import { calculationFields } from '../calculation/status.ts';
import type { Context } from '../context.ts';
import { cancelJobs } from '../jobs/queue.ts';
import { Refusal } from '../refusal.ts';
import { idFrom } from '../tables/keys.ts';
import { getRow } from '../tables/read.ts';
import {
  column,
  defineTable,
  derived,
  OTHER_SETTINGS,
  type Change,
  type Table,
} from '../tables/table.ts';

export const FIELD_SET_JOB_TYPE = 'CFS';

/** A run that never started has none, and the one before it must not pass for its own. */
const lastResult = sql`(case when (select started_at is null from jobs
  where target = t.id || '.CFS' order by id desc limit 1) then null else t.last_run -> 'tally' end)`;

async function refuseIfLinked({ db }: Context, { typedId }: FieldSet): Promise<void> {
  const list = await db
    .selectFrom('manual_lists')
    .select(['label', 'unique_name'])
    .where('field_set_typed_id', '=', typedId)
    .executeTakeFirst();
  if (!list) return;
  const name = list.label ?? list.unique_name;
  throw new Refusal(`The manual list "${name}" is linked to this field set. Unlink it first.`);
}

async function onChange(context: Context, change: Change): Promise<void> {
  const before = change.before && fieldSetSchema.parse(change.before);
  const after = change.after && fieldSetSchema.parse(change.after);
  const target = after && targetTypeOf(after.configuration);
  // Others run it with their rights, so its author needs the same.
  if (target) requirePermission(context.user, OBJECT_TYPES[target].edit ?? 'settings.edit');
  if (before && target !== 'MPLI') await refuseIfLinked(context, before);
  if (before && !after) await cancelJobs(context, { target: before.typedId });
}

export function fieldSetTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'CFS',
    noun: 'field set',
    sqlName: 'field_sets',
    fields: [
      column('label', 'text', { label: 'Name' }),
      column('targetDate', 'date', { label: 'Target date' }),
      column('configuration', 'json', {
        schema: fieldSetConfigurationSchema,
        fallback: {},
        sentAsText: true,
      }),
      column('errorMode', 'text', { options: ERROR_MODES, fallback: 'CONTINUE' }),
      derived('lastResult', 'json', lastResult),
      ...calculationFields({
        typeCode: 'CFS',
        jobType: FIELD_SET_JOB_TYPE,
        isComplete: sql`t.calculated_at is not null`,
        whenCancelled: 'CANCELLED',
      }),
      OTHER_SETTINGS,
    ],
    businessKey: ['label'],
    onChange,
  });
}

export async function getFieldSet(context: Context, id: number): Promise<FieldSet> {
  return fieldSetSchema.parse(await getRow(context, fieldSetTable(context), id));
}

export function fieldSetNamed(context: Context, typedId: string): Promise<FieldSet> {
  return getFieldSet(context, idFrom(fieldSetTable(context), typedId));
}
