import { sql } from 'kysely';
import { valueTypeOf } from '../../protocol/fields.ts';
import type { Context } from '../context.ts';
import { RememberedReads } from '../db/lull.ts';
import type { Field } from './table.ts';

interface MetadataSource {
  typeCode: string;
  owner?: string;
  lookupTableId?: number;
}

interface Meta {
  field_name: string;
  label: string | null;
  caption: string | null;
  field_type: number | null;
  format_type: string | null;
  required: boolean;
  read_only: boolean;
}

const METAS = new RememberedReads<Meta>();

/**
 * Gives fields the labels, types and rules that the partition's attribute metadata sets. Fields
 * that only the metadata names are added, if `otherField` makes them.
 */
export async function withMetadata(
  context: Context,
  fields: Field[],
  { typeCode, owner = '', lookupTableId }: MetadataSource,
  otherField?: (name: string) => Field | undefined,
): Promise<Field[]> {
  const query = context.db
    .selectFrom('attribute_meta')
    .select(['field_name', 'label', 'field_type', 'format_type', 'required', 'read_only'])
    .select(sql<string | null>`nullif(label_translations ->> '', '')`.as('caption'))
    .where('partition_id', '=', context.user.partitionId)
    .where('type_code', '=', typeCode)
    .where('owner', '=', owner)
    .where('lookup_table_id', lookupTableId === undefined ? 'is' : '=', lookupTableId ?? null)
    .orderBy('id');
  const metas = await METAS.read(context, query.compile(), () => query.execute());
  const byName = new Map(metas.map((meta) => [meta.field_name, meta]));
  const added = metas.flatMap((meta) => otherField?.(meta.field_name) ?? []);

  return [...fields, ...added].map((field) => {
    const meta = byName.get(field.name);
    if (!meta) return field;
    const isRetyped = field.storage.kind === 'attribute' && meta.field_type !== null;
    return {
      ...field,
      label: meta.label ?? field.label,
      caption: meta.caption,
      formatType: meta.format_type ?? field.formatType,
      type: isRetyped ? valueTypeOf(meta.field_type) : field.type,
      required: field.required === true || meta.required,
      writable: meta.read_only && field.writable === 'always' ? 'byImport' : field.writable,
    };
  });
}
