import {
  allOf,
  commands,
  fetchOf,
  rowSchema,
  where,
  type Client,
  type JsonObject,
  type Row,
} from '../../client/index.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { collectRows } from '../../tables/collect-rows.ts';

/** Values that the objects must have. */
export type Match = Readonly<Record<string, string | number>>;

/** With no server there are none. */
export async function fetchObjects(
  client: Client | null,
  typeCode: ObjectType,
  match: Match = {},
): Promise<Row[]> {
  if (!client) return [];
  const data = allOf(...Object.entries(match).map(([name, value]) => where.equals(name, value)));
  return collectRows(client.pages(fetchOf(typeCode, rowSchema), { body: { data } }));
}

/** Updates the object that `data` names by typed id, or else adds one. */
export function saveObject(
  writer: Client | null,
  type: ObjectType,
  data: JsonObject,
): Promise<unknown> | undefined {
  const options = { params: { type }, body: { data } };
  return data.typedId
    ? writer?.call(commands.data.update, options)
    : writer?.call(commands.data.add, options);
}
