import type { UseQueryOptions } from '@tanstack/react-query';
import {
  attributeMetaSchema,
  fetchOf,
  type AttributeMeta,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import type { Field, Table } from '../../tables/table.ts';

/** Where the names and types of one table's attributes are kept. */
export interface AttributeSet {
  table: Table;
  metaTypeCode: ObjectType;
  /** What every row of the metadata has, such as the extension's name. */
  owner: JsonObject;
  /** For a table with any number of columns, how their names start. */
  openPrefix?: string;
  /** Empties a column. Absent where that cannot be done. */
  clear?: (fieldName: string) => Promise<unknown>;
}

/** Built-in fields can be renamed, but their type is fixed. */
export function hasOwnType({ name }: Field): boolean {
  return /^(attribute|key\d)/.test(name);
}

export function metasQuery(
  client: Client,
  { metaTypeCode, owner }: AttributeSet,
): UseQueryOptions<AttributeMeta[]> {
  return {
    queryKey: ['attribute metadata', metaTypeCode, owner],
    queryFn: ({ signal }) =>
      collectRows(
        client.pages(fetchOf(metaTypeCode, attributeMetaSchema), { body: { data: owner }, signal }),
      ),
  };
}
