/** Products, customers and their extensions as tables for the grid, with columns from metadata. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  attributeMetaSchema,
  commands,
  fetchOf,
  rowSchema,
  where,
  type AttributeMeta,
  type Client,
} from '../../client/index.ts';
import {
  attributeNames,
  MASTER_ATTRIBUTE_COUNT,
  type BuiltInField,
  type MasterType,
} from '../../protocol/master-types.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { extensionsSchema } from '../../protocol/shapes/rows.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { columnFromMeta, titleOf } from './columns.ts';
import type { GridColumn, GridSource } from './types.ts';

export interface MasterTable {
  typeCode: ObjectType;
  /** Null for the products or the customers themselves. */
  extensionName: string | null;
  title: string;
  noun: string;
  businessKey: readonly string[];
  columns: GridColumn[];
  /** Attributes that the partition has not named. A file can fill them, but they are not shown. */
  spareColumns: GridColumn[];
}

function builtInColumn({ name, label }: BuiltInField, metas: AttributeMeta[]): GridColumn {
  const meta = metas.find(({ fieldName }) => fieldName === name);
  const isName = name === 'label' || name === 'name';
  return {
    name,
    title: (meta && titleOf(meta)) ?? label,
    type: 'text',
    editable: !meta?.readOnly,
    required: meta?.requiredField,
    grows: isName,
    width: isName ? 260 : 92,
  };
}

function columnsOf(
  key: BuiltInField,
  others: readonly BuiltInField[],
  attributeCount: number,
  metas: AttributeMeta[],
): Pick<MasterTable, 'columns' | 'spareColumns'> {
  const named: GridColumn[] = [];
  const spare: GridColumn[] = [];
  for (const [index, name] of attributeNames(attributeCount).entries()) {
    const meta = metas.find(({ fieldName }) => fieldName === name);
    if (meta) named.push(columnFromMeta(meta));
    else spare.push({ name, title: `Attribute ${index + 1}`, type: 'untyped', editable: true });
  }
  const builtIn = [
    {
      ...builtInColumn(key, metas),
      width: 124,
      identifiesRow: true,
      required: true,
      editable: false,
    },
    ...others.map((field) => builtInColumn(field, metas)),
  ];
  // A partition that has named nothing yet still has to see what it loaded.
  return named.length > 0
    ? { columns: [...builtIn, ...named], spareColumns: spare }
    : { columns: [...builtIn, ...spare], spareColumns: [] };
}

async function loadTables(
  client: Client,
  master: MasterType,
): Promise<[MasterTable, ...MasterTable[]]> {
  const [metas, extensionMetas, setting] = await Promise.all([
    collectRows(client.pages(fetchOf(master.metaTypeCode, attributeMetaSchema))),
    collectRows(client.pages(fetchOf(master.extensionMetaTypeCode, attributeMetaSchema))),
    client.call(commands.settings.get, { params: { name: master.extensionsSetting } }),
  ]);

  const main: MasterTable = {
    typeCode: master.typeCode,
    extensionName: null,
    title: master.title,
    noun: master.noun,
    businessKey: [master.key.name],
    ...columnsOf(master.key, master.otherFields, MASTER_ATTRIBUTE_COUNT, metas),
  };
  const extensions = Object.entries(extensionsSchema.parse(setting ?? {})).map(
    ([name, extension]): MasterTable => ({
      typeCode: master.extensionTypeCode,
      extensionName: name,
      title: extension.label ?? name,
      noun: 'row',
      businessKey: extension.businessKey,
      ...columnsOf(
        master.key,
        [],
        extension.numberOfAttributes,
        extensionMetas.filter((meta) => meta.name === name),
      ),
    }),
  );
  return [main, ...extensions];
}

/** The main table first, then its extensions. */
export function masterTablesQuery(
  client: Client,
  master: MasterType,
): UseQueryOptions<[MasterTable, ...MasterTable[]]> {
  return {
    queryKey: ['master tables', master.typeCode],
    queryFn: () => loadTables(client, master),
  };
}

export function masterSource(client: Client, table: MasterTable, canEdit: boolean): GridSource {
  const { typeCode, extensionName, noun } = table;
  const scope = extensionName === null ? null : where.equals('name', extensionName);
  const save: GridSource['save'] = async (body) => {
    return (await client.call(commands.data.update, { params: { type: typeCode }, body })).row;
  };
  return {
    key: `${typeCode}/${extensionName ?? ''}`,
    noun,
    fetch(query, signal) {
      const body = { ...query, data: allOf(scope, query.data) };
      return client.call(fetchOf(typeCode, rowSchema), { body, signal });
    },
    save: canEdit ? save : undefined,
  };
}
