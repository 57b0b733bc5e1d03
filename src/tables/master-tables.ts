/** Products or customers, and every table that belongs to them. */
import {
  attributeMetaSchema,
  commands,
  fetchOf,
  type AttributeMeta,
  type Client,
} from '../client/index.ts';
import type { DetailType } from '../protocol/detail-types.ts';
import {
  MASTER_ATTRIBUTE_COUNT,
  type BuiltInField,
  type MasterType,
} from '../protocol/master-types.ts';
import { extensionsSchema, type Extensions } from '../protocol/shapes/rows.ts';
import { attributeFields, titleOf } from './attributes.ts';
import { collectRows } from './collect-rows.ts';
import type { Field, Table } from './table.ts';

export interface MasterTables {
  main: Table;
  extensions: Table[];
  details: Table[];
}

function builtInField({ name, label }: BuiltInField, metas: readonly AttributeMeta[]): Field {
  const meta = metas.find(({ fieldName }) => fieldName === name);
  return {
    name,
    title: (meta && titleOf(meta)) ?? label,
    type: 'text',
    readOnly: meta?.readOnly,
    required: meta?.requiredField,
  };
}

function keyField(master: MasterType, metas: readonly AttributeMeta[]): Field {
  return { ...builtInField(master.key, metas), required: true, readOnly: true };
}

/** With no metadata, the table of a partition that has named nothing. */
export function mainTable(master: MasterType, metas: readonly AttributeMeta[] = []): Table {
  return {
    address: { typeCode: master.typeCode },
    title: master.title,
    noun: master.noun,
    businessKey: [master.key.name],
    fields: [
      keyField(master, metas),
      ...master.otherFields.map((field) => builtInField(field, metas)),
      ...attributeFields(MASTER_ATTRIBUTE_COUNT, metas),
    ],
  };
}

export function extensionTable(
  master: MasterType,
  name: string,
  { label, numberOfAttributes, businessKey }: Extensions[string],
  metas: readonly AttributeMeta[] = [],
): Table {
  const fields = [keyField(master, metas), ...attributeFields(numberOfAttributes, metas)];
  return {
    address: { typeCode: master.extensionTypeCode, part: name },
    title: label ?? name,
    noun: 'row',
    businessKey,
    fields: fields.map((field) =>
      businessKey.includes(field.name) ? { ...field, required: true } : field,
    ),
  };
}

export function detailTable({ typeCode, fields, ...shared }: DetailType): Table {
  return {
    ...shared,
    address: { typeCode },
    fields: fields.map(({ label, ...field }, index) => ({
      ...field,
      title: label,
      readOnly: index === 0,
    })),
  };
}

function relatedFieldsOf({ address, title, fields }: Table): Field[] {
  return fields
    .slice(1)
    .filter((field) => !field.isSpare)
    .map((field) => ({
      ...field,
      name: `${address.part}__${field.name}`,
      title: `${title}: ${field.title}`,
      origin: { address, name: field.name },
    }));
}

export async function loadExtensions(client: Client, master: MasterType): Promise<Extensions> {
  const params = { name: master.extensionsSetting };
  return extensionsSchema.parse((await client.call(commands.settings.get, { params })) ?? {});
}

export async function loadMasterTables(client: Client, master: MasterType): Promise<MasterTables> {
  const [metas, extensionMetas, definitions] = await Promise.all([
    collectRows(client.pages(fetchOf(master.metaTypeCode, attributeMetaSchema))),
    collectRows(client.pages(fetchOf(master.extensionMetaTypeCode, attributeMetaSchema))),
    loadExtensions(client, master),
  ]);
  const extensions = Object.entries(definitions).map(([name, definition]) => {
    const own = extensionMetas.filter((meta) => meta.name === name);
    return extensionTable(master, name, definition, own);
  });
  return {
    main: { ...mainTable(master, metas), relatedFields: extensions.flatMap(relatedFieldsOf) },
    extensions,
    details: master.details.map(detailTable),
  };
}
