/** Short ways to set data up. They all go through the API. */
import {
  commands,
  fetchOf,
  idOf,
  rowSchema,
  type Client,
  type Criteria,
  type Json,
  type JsonObject,
  type Row,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { ObjectType } from '../../protocol/object-types.ts';

export function add(client: Client, type: string, data: JsonObject) {
  return client.call(commands.data.add, { params: { type }, body: { data } });
}

export function update(client: Client, type: string, row: Row, changes: JsonObject) {
  const body = { data: { typedId: row.typedId, ...changes }, oldValues: row };
  return client.call(commands.data.update, { params: { type }, body });
}

export function load(
  client: Client,
  type: string,
  header: string[],
  data: Json[][],
  joinFields?: string[],
) {
  return client.call(commands.data.load, {
    params: { type },
    body: { data: { header, data, joinFields } },
  });
}

export async function fetchRows(
  client: Client,
  type: ObjectType,
  data?: Criteria | JsonObject,
  sortBy?: string[],
) {
  return (await client.call(fetchOf(type, rowSchema), { body: { data, sortBy } })).rows;
}

/** One field of each row as text, with '' for no value. */
export function pluck(rows: readonly JsonObject[], field: string) {
  return rows.map((row) => toText(row[field]));
}

export function setExtensions(client: Client, extensions: JsonObject) {
  const body = { data: { content: JSON.stringify(extensions) } };
  return client.call(commands.settings.set, { params: { name: 'productextension' }, body });
}

/** Elements are given as code by name. */
export function elementsOf(code: Record<string, string>) {
  return Object.entries(code).map(([elementName, formulaExpression]) => ({
    elementName,
    formulaExpression,
  }));
}

export function addLogic(
  client: Client,
  uniqueName: string,
  code: Record<string, string>,
  more: JsonObject = {},
) {
  return client.call(commands.logics.add, {
    body: { data: { uniqueName, elements: elementsOf(code), ...more } },
  });
}

export function addWorkflowLogic(client: Client, steps: string) {
  const data = { uniqueName: 'pricegriditem', elements: elementsOf({ Steps: steps }) };
  return client.call(commands.workflowLogics.add, { body: { data } });
}

export async function addLookupTable(
  client: Client,
  uniqueName: string,
  values: JsonObject,
  more: JsonObject = {},
) {
  const data = { uniqueName, type: 'SIMPLE', valueType: 'REAL', ...more };
  const tableId = idOf(await client.call(commands.lookupTables.add, { body: { data } }));
  const rows = Object.entries(values).map(([name, value]) =>
    client.call(commands.lookupTables.add, {
      params: { tableId },
      body: { data: { name, value } },
    }),
  );
  return { tableId, rows: await Promise.all(rows) };
}

/** Products with a Cost attribute, and a logic Double that prices them at twice that. */
export async function addCostedProducts(client: Client, costs: Record<string, string | null>) {
  await add(client, 'PAM', { fieldName: 'attribute1', label: 'Cost', fieldType: 1 });
  const rows = Object.entries(costs).map(([sku, cost]) => [sku, 'EUR', cost]);
  await load(client, 'P', ['sku', 'currency', 'attribute1'], rows);
  await addLogic(client, 'Double', {
    Cost: "api.product('Cost')",
    Price: 'out.Cost == null ? null : out.Cost * 2',
    Profit: 'out.Cost == null ? null : out.Price - out.Cost',
  });
}
