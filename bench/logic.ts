/** How many items a second a ten-element cost-plus logic prices. The data is in memory. */
import { Decimal } from '../src/protocol/decimal.ts';
import type { JsonObject } from '../src/protocol/json.ts';
import type { LogicData } from '../src/server/logic-runtime/contract.ts';
import { createLogicEngine } from '../src/server/logic-runtime/engine.ts';
import type { SyncLogicData } from '../src/server/logic-runtime/run/data-cache.ts';
import { runLogic } from '../src/server/logic-runtime/run/run-logic.ts';
import { requestFor } from '../src/server/logic-runtime/testing/requests.ts';

const BATCH_ITEMS = 2000;
const BATCHES = 50;
const GROUPS = ['Fasteners', 'Fittings', 'Pumps', 'Valves'];

const COST_PLUS = {
  Cost: 'api.product("Cost")',
  Group: 'api.product("Group")',
  Markup: 'api.vLookup("Markup", out.Group) ?: 0.25',
  Freight: 'out.Cost > 100 ? 4.50 : 1.20',
  LandedCost: `
    if (out.Cost == null) {
      api.criticalAlert("The product has no cost")
      return null
    }
    return out.Cost + out.Freight`,
  ListPrice: '(out.LandedCost * (1 + out.Markup)).setScale(2, RoundingMode.HALF_UP)',
  Discount: 'def quantity = input.Quantity ?: 1\nquantity >= 10 ? 0.05 : 0.0',
  NetPrice: '(out.ListPrice * (1 - out.Discount)).setScale(2, RoundingMode.HALF_UP)',
  Margin: 'out.NetPrice - out.LandedCost',
  MarginPercent: `
    def share = out.Margin / out.NetPrice
    if (share < 0.05) api.redAlert("The margin is thin")
    share`,
};

const LAST_ELEMENT = Object.keys(COST_PLUS).length - 1;

const PRODUCTS = Array.from({ length: BATCH_ITEMS }, (_, index) => ({
  sku: `P-${index}`,
  label: `Product ${index}`,
  attribute1: GROUPS[index % GROUPS.length],
  attribute2: new Decimal(BigInt(500 + index * 13), 2),
}));

const MARKUPS: JsonObject[] = GROUPS.map((name, index) => ({
  name,
  value: new Decimal(BigInt(20 + index * 5), 2),
}));

const INSTANT_DATA: SyncLogicData = {
  find: ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS),
  count: ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS).length,
  fieldNames: () => ({ Group: 'attribute1', Cost: 'attribute2' }),
  lookupTable: (uniqueName) => ({ id: 1, uniqueName, label: null, hideWarnings: false }),
};

const DATA: LogicData = {
  find: async (query) => INSTANT_DATA.find(query),
  count: async (query) => INSTANT_DATA.count(query),
  fieldNames: async (typeCode, table) => INSTANT_DATA.fieldNames(typeCode, table),
  lookupTable: async (uniqueName, date) => INSTANT_DATA.lookupTable(uniqueName, date),
};

const REQUEST = requestFor(COST_PLUS, {
  inputs: { Quantity: 12 },
  items: PRODUCTS.map(({ sku }) => ({ sku })),
});

/** `priceBatch` gives the last element's value for each item. The first round only warms up. */
async function report(label: string, priceBatch: () => Promise<unknown[]>): Promise<void> {
  let seconds = 0;
  for (let round = 0; round < 2; round += 1) {
    const startedAt = performance.now();
    for (let batch = 0; batch < BATCHES; batch += 1) {
      const margins = await priceBatch();
      if (!margins.every((margin) => margin instanceof Decimal)) throw new Error('An item failed.');
    }
    seconds = (performance.now() - startedAt) / 1000;
  }
  const rate = Math.round((BATCHES * BATCH_ITEMS) / seconds).toLocaleString('en-US');
  console.log(`Ten-element logic, ${label}: ${rate} items a second`);
}

export async function run(): Promise<void> {
  await report('evaluation alone', async () =>
    runLogic(REQUEST, INSTANT_DATA, () => {}).map(({ values }) => values[LAST_ELEMENT]),
  );

  const engine = createLogicEngine();
  try {
    await report('to a worker and back', async () =>
      (await engine.run(REQUEST, DATA)).map(({ elements }) => elements[LAST_ELEMENT]?.value),
    );
  } finally {
    await engine.close();
  }
}
