import {
  attributeMetaSchema,
  fetchOf,
  idOf,
  where,
  type AttributeMeta,
  type Client,
  type LookupTable,
} from '../client/index.ts';
import {
  isJsonColumn,
  layoutOf,
  type LookupColumn,
  type LookupLayout,
} from '../protocol/lookup-layouts.ts';
import { attributeFields, fieldFromMeta, titleOf } from './attributes.ts';
import { collectRows } from './collect-rows.ts';
import type { Field, Table } from './table.ts';

function requireLayout(header: LookupTable): LookupLayout {
  const layout = layoutOf(header);
  if (layout) return layout;
  throw new RangeError(`Pricedesk cannot show a ${header.type} table of ${header.valueType}.`);
}

function keyField(
  { name, label = name, type }: LookupColumn,
  metas: readonly AttributeMeta[],
): Field {
  const meta = metas.find(({ fieldName }) => fieldName === name);
  const mayHoldDays = type === 'text' && meta?.fieldType == null;
  if (!meta) return { name, title: label, type, required: true, mayHoldDays };
  const field = fieldFromMeta(meta);
  return {
    ...field,
    title: titleOf(meta) ?? label,
    type: meta.fieldType === null ? type : field.type,
    required: true,
    mayHoldDays,
  };
}

function valueFields(
  { formatType }: LookupTable,
  { metaType, values }: LookupLayout,
  metas: readonly AttributeMeta[],
): Field[] {
  if (metaType === 'MLTVM') return attributeFields(values.length, metas);
  if (metaType === 'JLTVM') {
    return metas.filter(({ fieldName }) => isJsonColumn(fieldName)).map(fieldFromMeta);
  }
  return values.map(({ name, label = name, type }) => ({
    name,
    title: label,
    type,
    formatType: name === 'value' ? formatType : null,
  }));
}

/** With no metadata, a table whose columns have not been named. */
export function parameterTable(header: LookupTable, metas: readonly AttributeMeta[] = []): Table {
  const layout = requireLayout(header);
  const keys = layout.keys.map((key) => keyField(key, metas));
  return {
    address: { typeCode: layout.rowType, part: String(idOf(header)) },
    title: header.label ?? header.uniqueName,
    noun: 'row',
    businessKey: keys.map(({ name }) => name),
    fields: [...keys, ...valueFields(header, layout, metas)],
  };
}

export async function loadParameterMetas(
  client: Client,
  header: LookupTable,
): Promise<AttributeMeta[]> {
  const { metaType } = requireLayout(header);
  if (!metaType) return [];
  const body = { data: where.equals('lookupTableId', idOf(header)) };
  return collectRows(client.pages(fetchOf(metaType, attributeMetaSchema), { body }));
}

export async function loadParameterTable(client: Client, header: LookupTable): Promise<Table> {
  return parameterTable(header, await loadParameterMetas(client, header));
}
