/** A ten-element logic that reads an extension and two tables of the sample company, and costs for it. */
import { commands, Decimal, type Client } from '../../src/client/index.ts';
import { addLogic, load } from '../../src/server/testing/fixtures.ts';

const ROWS_PER_LOAD = 20_000;

const ELEMENTS = {
  Cost: "api.productExtension('ProductCost')[0]?.attribute2",
  Markup: "api.vLookup('Markups', api.product('ProductGroup')) ?: 0.4",
  Rate: "api.vLookup('ExchangeRates', api.product('currency'))",
  Freight: 'out.Cost > 100 ? 4.50 : 1.20',
  LandedCost: '(out.Cost + out.Freight) * out.Rate',
  ListPrice: '(out.LandedCost * (1 + out.Markup)).setScale(2, RoundingMode.HALF_UP)',
  Discount: 'input.Quantity >= 10 ? 0.05 : 0.0',
  Price: '(out.ListPrice * (1 - out.Discount)).setScale(2, RoundingMode.HALF_UP)',
  Profit: 'out.Price - out.LandedCost',
  Margin: `
    def share = out.Profit / out.Price
    if (share < 0.05) api.redAlert('The margin is thin')
    share`,
};

export const CONFIGURATION = {
  defaultFormulaOverride: 'TenElements',
  resultElementName: 'Price',
  formulaParameters: { Quantity: 12 },
};

/** The sample products have costs already. */
export async function prepareLogic(client: Client, productCount: number): Promise<void> {
  await addLogic(client, CONFIGURATION.defaultFormulaOverride, ELEMENTS);
  const sample = await client.call(commands.products.fetch, {
    body: { data: { fieldName: 'sku', operator: 'notStartsWith', value: 'BX-' }, endRow: 0 },
  });
  const count = productCount - (sample.totalRows ?? 0);
  for (let start = 1; start <= count; start += ROWS_PER_LOAD) {
    const length = Math.min(ROWS_PER_LOAD, count - start + 1);
    const rows = Array.from({ length }, (_, index) => [
      'ProductCost',
      `BX-${String(start + index).padStart(7, '0')}`,
      '2020-01-01',
      new Decimal(500 + (((start + index) * 13) % 40_000), 2),
    ]);
    await load(client, 'PX', ['name', 'sku', 'attribute1', 'attribute2'], rows);
  }
}
