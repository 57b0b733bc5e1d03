import * as z from 'zod';
import { FieldType } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { convertStoredValues } from '../tables/retype.ts';
import {
  column,
  defineTable,
  fieldOf,
  OTHER_SETTINGS,
  type Change,
  type Field,
  type Table,
} from '../tables/table.ts';
import { extensionTable, masterTable } from './tables.ts';

export const ATTRIBUTE_META_FIELDS: readonly Field[] = [
  column('fieldName', 'text', { writable: 'onCreate' }),
  column('label', 'text'),
  column('labelTranslations', 'json', {
    schema: z.record(z.string(), z.string()),
    sentAsText: true,
  }),
  column('description', 'text'),
  column('fieldType', 'integer', { options: Object.values(FieldType) }),
  column('formatType', 'text'),
  column('requiredField', 'boolean', { column: 'required', fallback: false }),
  column('readOnly', 'boolean', { fallback: false }),
  OTHER_SETTINGS,
];

/** `described` has the changed metadata applied already. */
export async function checkMetaChange(
  context: Context,
  described: Table,
  { before, after }: Change,
): Promise<void> {
  const field = fieldOf(described, toText(after?.fieldName));
  // Logics name fields by label, so a label must lead to one field.
  const namesake = [...described.fields.values()].find(
    (other) =>
      other !== field && after?.label != null && [other.name, other.label].includes(field.label),
  );
  if (namesake)
    throw invalid({ label: `"${field.label}" already names the field ${namesake.name}.` });
  if (before?.fieldType !== after?.fieldType) await convertStoredValues(context, described, field);
}

export function masterMetaTable(context: Context, master: MasterType): Table {
  return defineTable(context, {
    typeCode: master.metaTypeCode,
    noun: `${master.noun} attribute`,
    sqlName: 'attribute_meta',
    scope: { type_code: master.metaTypeCode },
    fields: [...ATTRIBUTE_META_FIELDS],
    businessKey: ['fieldName'],
    async onChange(inner, change) {
      if (change.after) await checkMetaChange(inner, await masterTable(inner, master), change);
    },
  });
}

export function extensionMetaTable(context: Context, master: MasterType): Table {
  return defineTable(context, {
    typeCode: master.extensionMetaTypeCode,
    noun: `${master.noun} extension attribute`,
    sqlName: 'attribute_meta',
    scope: { type_code: master.extensionMetaTypeCode },
    fields: [
      column('name', 'text', { column: 'owner', writable: 'onCreate' }),
      ...ATTRIBUTE_META_FIELDS,
    ],
    businessKey: ['name', 'fieldName'],
    async onChange(inner, change) {
      if (!change.after) return;
      await checkMetaChange(
        inner,
        await extensionTable(inner, master, toText(change.after.name)),
        change,
      );
    },
  });
}
