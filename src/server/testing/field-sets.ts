/** Short ways to work with manual lists and field sets, through the API. */
import {
  commands,
  fetchOf,
  fieldSetSchema,
  idOf,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { add, addLogic } from './fixtures.ts';

export function manualList(client: Client, list: { typedId: string }) {
  const { manualLists } = commands;
  const params = { listId: idOf(list) };

  async function items(data?: JsonObject) {
    const body = { data, sortBy: ['sku'] };
    return (await client.call(manualLists.fetchItems, { params, body })).rows;
  }

  async function item(sku: string) {
    const [row] = await items(where.equals('sku', sku));
    if (!row) throw new Error(`The list has no ${sku}.`);
    return row;
  }

  async function edit(sku: string, changes: JsonObject, option?: 'recalculate') {
    const oldValues = await item(sku);
    const body = { data: { typedId: oldValues.typedId, ...changes }, oldValues };
    return (await client.call(manualLists.updateItem, { params: { ...params, option }, body })).row;
  }

  const addItem = (data: JsonObject) =>
    client.call(manualLists.addItems, { params, body: { data } });
  return { params, items, item, edit, addItem };
}

/** A field set and its logic, both called `label`. `fields` has the elements by the field they fill. */
export async function addFieldSet(
  client: Client,
  label: string,
  fields: Record<string, string>,
  { errorMode, ...configuration }: JsonObject = {},
) {
  await addLogic(client, label, fields);
  const mappings = Object.keys(fields).map((name) => ({ fromEntry: name, toEntry: name }));
  const row = await add(client, 'CFS', {
    label,
    errorMode,
    configuration: { formulaName: label, sourceTypeCode: 'P', mappings, ...configuration },
  });
  const params = { fieldSetId: idOf(row) };

  async function finished() {
    for (;;) {
      const { rows } = await client.call(fetchOf('CFS', fieldSetSchema), {
        params: { id: params.fieldSetId },
      });
      if (rows[0] && !isCalculating(rows[0])) return rows[0];
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }

  const start = (as = client) => as.call(commands.fieldSets.calculate, { params });
  return { row, params, start, finished, run: () => start().then(finished) };
}
