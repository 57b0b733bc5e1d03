import { commands, idOf, where, type Client } from '../../src/client/index.ts';
import { fetchRows, load, pluck } from '../../src/server/testing/fixtures.ts';

/** Products in euros, which the sample logic prices at their cost plus 40%. */
export async function addProducts(client: Client, costs: Record<string, string>) {
  const entries = Object.entries(costs);
  const products = entries.map(([sku]) => [sku, `Part ${sku}`, 'EUR']);
  await load(client, 'P', ['sku', 'label', 'currency'], products);
  const rows = entries.map(([sku, cost]) => ['ProductCost', sku, '2020-01-01', cost, 'EUR']);
  await load(client, 'PX', ['name', 'sku', 'attribute1', 'attribute2', 'attribute3'], rows);
}

export async function addPricedGrid(client: Client, costs: Record<string, string>) {
  const { create, addItems, fetchItems, updateItem, submit } = commands.priceGrids;
  await addProducts(client, costs);
  const skus = Object.keys(costs);
  const data = {
    label: `Grid of ${skus[0]}`,
    configuration: { defaultFormulaOverride: 'CostPlus', resultElementName: 'Price' },
  };
  const params = { listId: idOf(await client.call(create, { body: { data } })) };
  await client.call(addItems, { params, body: { data: { skus } } });

  async function item(sku: string) {
    const body = { data: where.equals('sku', sku) };
    const [found] = (await client.call(fetchItems, { params, body })).rows;
    if (!found) throw new Error(`The grid has no ${sku}.`);
    return found;
  }

  return {
    path: `/price-grids/${params.listId}`,
    item,
    manualPrice: async (sku: string) => (await item(sku)).manualResultPrice?.toString(),
    async setPrice(sku: string, manualResultPrice: string) {
      const { typedId } = await item(sku);
      await client.call(updateItem, { params, body: { data: { typedId, manualResultPrice } } });
    },
    async submit(sku: string) {
      await client.call(submit, { params, body: { data: { ids: [(await item(sku)).typedId] } } });
    },
  };
}

/** The stored values of a field, for the products whose SKU starts with `prefix`. */
export async function storedValues(
  client: Client,
  type: 'P' | 'PX',
  prefix: string,
  field: string,
) {
  return pluck(
    await fetchRows(client, type, where.text('sku', 'startsWith', prefix), ['sku']),
    field,
  );
}

export function costing(cost: string, skus: string[]) {
  return Object.fromEntries(skus.map((sku) => [sku, cost]));
}

export function numbered(prefix: string, count: number) {
  return Array.from(
    { length: count },
    (_, index) => `${prefix}-${`${index + 1}`.padStart(4, '0')}`,
  );
}
