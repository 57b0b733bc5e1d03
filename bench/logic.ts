/** How many items a second a ten-element cost-plus logic prices. The data is in memory. */
import { Decimal } from '../src/protocol/decimal.ts';
import type { JsonObject } from '../src/protocol/json.ts';
import type { ItemOutcome, LogicData, RunRequest } from '../src/server/logic-runtime/contract.ts';
import { createLogicEngine } from '../src/server/logic-runtime/engine.ts';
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

const DATA: LogicData = {
  find: async ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS),
  count: async ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS).length,
  fieldNames: async () => ({ Group: 'attribute1', Cost: 'attribute2' }),
  lookupTable: async (uniqueName) => ({ id: 1, uniqueName, label: null, hideWarnings: false }),
};

function checkPriced(outcomes: ItemOutcome[]): void {
  const unpriced = outcomes.find(({ elements }) => !(elements[9]?.value instanceof Decimal));
  if (unpriced) throw new Error(unpriced.failure?.message ?? 'An item got no margin.');
}

export async function run(): Promise<void> {
  const engine = createLogicEngine();
  const request: RunRequest = requestFor(COST_PLUS, {
    inputs: { Quantity: 12 },
    items: PRODUCTS.map(({ sku }) => ({ sku })),
  });

  async function itemsPerSecond(): Promise<number> {
    const startedAt = performance.now();
    for (let batch = 0; batch < BATCHES; batch += 1) checkPriced(await engine.run(request, DATA));
    return Math.round((BATCHES * BATCH_ITEMS * 1000) / (performance.now() - startedAt));
  }

  try {
    await itemsPerSecond();
    const rate = (await itemsPerSecond()).toLocaleString('en-US');
    console.log(`Logic, ten elements, one warmed-up worker: ${rate} items a second`);
  } finally {
    await engine.close();
  }
}
