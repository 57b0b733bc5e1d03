import type { AttributeMeta } from '../client/index.ts';
import { valueTypeOf } from '../protocol/fields.ts';
import { JSON_COLUMN_PREFIX } from '../protocol/lookup-layouts.ts';
import { attributeNames } from '../protocol/master-types.ts';
import type { Field } from './table.ts';

export function titleOf(meta: AttributeMeta): string | null {
  return meta.labelTranslations[''] || meta.label;
}

function plainTitle(fieldName: string): string {
  return fieldName.replace(JSON_COLUMN_PREFIX, '').replace(/^attribute(?=\d)/, 'Attribute ');
}

export function fieldFromMeta(meta: AttributeMeta): Field {
  return {
    name: meta.fieldName,
    title: titleOf(meta) ?? plainTitle(meta.fieldName),
    label: meta.label,
    type: valueTypeOf(meta.fieldType),
    formatType: meta.formatType,
    required: meta.requiredField,
    readOnly: meta.readOnly,
  };
}

/** attribute1 and onwards, each as its metadata describes it. */
export function attributeFields(count: number, metas: readonly AttributeMeta[]): Field[] {
  return attributeNames(count).map((name) => {
    const meta = metas.find(({ fieldName }) => fieldName === name);
    if (meta) return fieldFromMeta(meta);
    return { name, title: plainTitle(name), type: 'untyped', isSpare: true };
  });
}
