import {
  attributeMetaSchema,
  fetchOf,
  idOf,
  manualListSchema,
  where,
  type AttributeMeta,
  type Client,
  type ManualList,
} from '../client/index.ts';
import { PRODUCTS } from '../protocol/master-types.ts';
import { MANUAL_ATTRIBUTE_COUNT } from '../protocol/shapes/manual-list.ts';
import { attributeFields, titleOf } from './attributes.ts';
import { collectRows } from './collect-rows.ts';
import type { Field, Table } from './table.ts';

const BUILT_IN_FIELDS: readonly Field[] = [
  { name: 'sku', title: 'SKU', type: 'text', required: true, readOnly: true },
  ...PRODUCTS.otherFields.map(({ name, label }): Field => ({ name, title: label, type: 'text' })),
  { name: 'resultPrice', title: 'Price', type: 'decimal', formatType: 'MONEY' },
];

const COMMENT: Field = { name: 'comment', title: 'Comment', type: 'text' };

function described(field: Field, metas: readonly AttributeMeta[]): Field {
  const meta = metas.find(({ fieldName }) => fieldName === field.name);
  if (!meta) return field;
  return {
    ...field,
    title: titleOf(meta) ?? field.title,
    required: field.required ?? meta.requiredField,
    readOnly: field.readOnly ?? meta.readOnly,
  };
}

/** With no metadata, a list whose columns have not been named. */
export function manualTable(
  list: Pick<ManualList, 'typedId' | 'label' | 'uniqueName'>,
  metas: readonly AttributeMeta[] = [],
): Table {
  return {
    address: { typeCode: 'MPLI', part: String(idOf(list)) },
    title: list.label ?? list.uniqueName,
    noun: 'item',
    businessKey: ['sku'],
    fields: [
      ...BUILT_IN_FIELDS.map((field) => described(field, metas)),
      ...attributeFields(MANUAL_ATTRIBUTE_COUNT, metas),
      described(COMMENT, metas),
    ],
  };
}

export async function loadManualTable(client: Client, list: ManualList): Promise<Table> {
  const body = { data: where.equals('pricelistId', idOf(list)) };
  const metas = await collectRows(client.pages(fetchOf('MPLAM', attributeMetaSchema), { body }));
  return manualTable(list, metas);
}

/** Every version of every list, in order of date. */
export function loadManualLists(client: Client, signal?: AbortSignal): Promise<ManualList[]> {
  const body = { sortBy: ['validAfter'] };
  return collectRows(client.pages(fetchOf('MPL', manualListSchema), { body, signal }));
}
