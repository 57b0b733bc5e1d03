import { valueTypeOf } from '../../protocol/fields.ts';
import type { Context } from '../context.ts';
import type { Field } from './table.ts';

/** Gives fields the labels, types and rules that the partition's attribute metadata sets. */
export async function withMetadata(
  { db, user }: Context,
  fields: Field[],
  source: { typeCode: string; owner?: string },
): Promise<Field[]> {
  const metas = await db
    .selectFrom('attribute_meta')
    .select(['field_name', 'label', 'field_type', 'required', 'read_only'])
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', source.typeCode)
    .where('owner', '=', source.owner ?? '')
    .execute();

  return fields.map((field) => {
    const meta = metas.find((candidate) => candidate.field_name === field.name);
    if (!meta) return field;
    return {
      ...field,
      label: meta.label ?? field.label,
      type: field.storage.kind === 'attribute' ? valueTypeOf(meta.field_type) : field.type,
      required: field.required === true || meta.required,
      writable: meta.read_only && field.writable === 'always' ? 'byImport' : field.writable,
    };
  });
}
