import type { Criteria } from '../../protocol/criteria.ts';
import {
  attributeNames,
  MASTER_ATTRIBUTE_COUNT,
  type MasterType,
} from '../../protocol/master-types.ts';
import { EXTENSION_WIDTHS, extensionsSchema, type Extensions } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { readSetting } from '../settings/store.ts';
import { withMetadata } from '../tables/metadata.ts';
import { relatedNamesIn } from '../tables/related-criteria.ts';
import { attribute, column, defineTable, type Field, type Table } from '../tables/table.ts';

function attributes(count: number): Field[] {
  return attributeNames(count).map((name) => attribute(name, 'untyped'));
}

function keyField({ key }: MasterType): Field {
  return column(key.name, 'text', { label: key.label, required: true });
}

export async function masterTable(context: Context, master: MasterType): Promise<Table> {
  const fields = [
    keyField(master),
    ...master.otherFields.map(({ name, label }) => column(name, 'text', { label })),
    ...(master.noun === 'product'
      ? [column('formulaName', 'text', { caption: 'Pricing logic' })]
      : []),
    ...attributes(MASTER_ATTRIBUTE_COUNT),
  ];
  return defineTable(context, {
    typeCode: master.typeCode,
    noun: master.noun,
    sqlName: `${master.noun}s`,
    fields: await withMetadata(context, fields, { typeCode: master.metaTypeCode }),
    businessKey: [master.key.name],
    allowsBulkChanges: true,
  });
}

export async function readExtensions(context: Context, master: MasterType): Promise<Extensions> {
  return extensionsSchema.parse((await readSetting(context, master.extensionsSetting)) ?? {});
}

/** One extension table. With no name, the rows of all of them, without their metadata. */
export async function extensionTable(
  context: Context,
  master: MasterType,
  name?: string,
): Promise<Table> {
  const common = {
    typeCode: master.extensionTypeCode,
    sqlName: `${master.noun}_extensions`,
    allowsBulkChanges: true,
  };
  const keys = [column('name', 'text', { writable: 'onCreate', required: true }), keyField(master)];
  if (name === undefined) {
    const fields = [...keys, ...attributes(Math.max(...EXTENSION_WIDTHS))];
    return defineTable(context, {
      ...common,
      noun: `${master.noun} extension row`,
      fields,
      businessKey: [],
    });
  }

  const extension = new Map(Object.entries(await readExtensions(context, master))).get(name);
  if (!extension) throw invalid({ name: `There is no ${master.noun} extension "${name}".` });
  const fields = [...keys, ...attributes(extension.numberOfAttributes)];
  return defineTable(context, {
    ...common,
    noun: `${name} row`,
    scope: { name },
    fields: await withMetadata(context, fields, {
      typeCode: master.extensionMetaTypeCode,
      owner: name,
    }),
    businessKey: extension.businessKey,
  });
}

/** Lets `criteria` name the fields of extensions, as `<extension>__<field>`. */
export async function withExtensionsFor(
  context: Context,
  master: MasterType,
  table: Table,
  criteria: Criteria,
): Promise<Table> {
  const related = new Map<string, Table>();
  for (const name of new Set(relatedNamesIn(criteria))) {
    related.set(name, await extensionTable(context, master, name));
  }
  return { ...table, related };
}
