/** A ten-element cost-plus logic and its data, as both engines get them. */
import { Decimal } from '../../src/protocol/decimal.ts';

const PRODUCT_COUNT = 2000;
const GROUPS = ['Fasteners', 'Fittings', 'Pumps', 'Valves'];

export const COST_PLUS = {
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

export const INPUTS = { Quantity: 12 };

export const FIELD_NAMES = { Group: 'attribute1', Cost: 'attribute2' };

export const PRODUCTS = Array.from({ length: PRODUCT_COUNT }, (_, index) => ({
  sku: `P-${index}`,
  label: `Product ${index}`,
  attribute1: GROUPS[index % GROUPS.length],
  attribute2: new Decimal(500 + index * 13, 2),
}));

export const MARKUPS = GROUPS.map((name, index) => ({
  name,
  value: new Decimal(20 + index * 5, 2),
}));
