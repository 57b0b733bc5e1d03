/** Short ways to make calculated lists, and to work on their items by SKU. */
import {
  commands,
  commandsOf,
  fetchOf,
  idOf,
  PRICE_GRIDS,
  PRICE_LISTS,
  rowSchema,
  where,
  type Client,
  type JsonObject,
  type ListType,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';

export type TestList = ReturnType<typeof listOf>;

const DOUBLE = { defaultFormulaOverride: 'Double', resultElementName: 'Price' };

export function listOf(client: Client, type: ListType, listId: number) {
  const own = commandsOf(type);
  const params = { listId };
  const typedId = `${listId}.${type.code}`;

  async function items(data?: JsonObject) {
    const body = { data, sortBy: ['sku', 'key2'] };
    return (await client.call(own.fetchItems, { params, body })).rows;
  }

  async function item(sku: string) {
    const [found] = await items(where.equals('sku', sku));
    if (!found) throw new Error(`The list has no ${sku}.`);
    return found;
  }

  async function header() {
    const { rows } = await client.call(fetchOf(type.code, rowSchema), { params: { id: listId } });
    if (!rows[0]) throw new Error('The list is gone.');
    return rows[0];
  }

  async function edit(sku: string, changes: JsonObject) {
    const oldValues = await item(sku);
    const body = { data: { typedId: oldValues.typedId, ...changes }, oldValues };
    await client.call(own.updateItem, { params, body });
    return item(sku);
  }

  async function calculated() {
    for (;;) {
      const list = await header();
      if (!isCalculating({ status: toText(list.status) })) return list;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }

  return {
    params,
    typedId,
    items,
    item,
    header,
    edit,
    calculated,
    /** As in "A 60.00", or "A/East 60.00" in a matrix list. */
    prices: async () =>
      (await items()).map(
        ({ sku, key2, resultPrice }) => `${key2 ? `${sku}/${key2}` : sku} ${toText(resultPrice)}`,
      ),
    recalculate: () => client.call(own.calculate, { params }).then(calculated),
    configure: (data: JsonObject) =>
      client.call(own.configure, { body: { data: { typedId, ...data } } }).then(calculated),
    massEdit: (data: JsonObject) => client.call(own.massEdit, { params, body: { data } }),
  };
}

/** A grid of every product. */
export async function addGrid(client: Client, configuration: JsonObject = {}) {
  const { priceGrids } = commands;
  const data = { label: 'Grid', configuration: { ...DOUBLE, ...configuration } };
  const grid = listOf(
    client,
    PRICE_GRIDS,
    idOf(await client.call(priceGrids.create, { body: { data } })),
  );
  const { params } = grid;
  await client.call(priceGrids.addItems, { params, body: { data: { filterCriteria: {} } } });

  async function act(command: typeof priceGrids.submit, skus: string[]) {
    const ids = (await Promise.all(skus.map(grid.item))).map(({ typedId }) => typedId);
    return client.call(command, { params, body: { data: { ids } } });
  }

  return {
    ...grid,
    submit: (...skus: string[]) => act(priceGrids.submit, skus),
    reject: (...skus: string[]) => act(priceGrids.reject, skus),
  };
}

interface Order extends JsonObject {
  configuration?: JsonObject;
}

/** Of every product, unless the order has a filter. With `base` it is a revision, or adds to that. */
export async function startPriceList(client: Client, order: Order = {}, base?: TestList) {
  const configuration = { ...DOUBLE, ...order.configuration };
  const data = { priceListName: 'List', targetDate: '2031-01-01', ...order, configuration };
  const header = await client.call(commands.priceLists.add, {
    params: base?.params,
    body: { data },
  });
  const list = listOf(client, PRICE_LISTS, idOf({ typedId: header?.typedId ?? '' }));
  return {
    ...list,
    submit: () => client.call(commands.priceLists.submit, { params: list.params }),
  };
}

/** Like `startPriceList`, and waits for the calculation. */
export async function addPriceList(...given: Parameters<typeof startPriceList>) {
  const list = await startPriceList(...given);
  await list.calculated();
  return list;
}
