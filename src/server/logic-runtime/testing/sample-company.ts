import { Decimal } from '../../../protocol/decimal.ts';
import type { Content } from './memory-data.ts';
import { elementsOf } from './requests.ts';

function product(sku: string, label: string, group: string, cost: string | null) {
  return { sku, label, attribute1: group, attribute2: cost && Decimal.from(cost) };
}

function cost(sku: string, amount: string, validFrom: string, validTo: string | null) {
  const validity = { attribute2: validFrom, attribute3: validTo };
  return { name: 'Costs', sku, attribute1: Decimal.from(amount), ...validity };
}

function lookupValue(id: number, name: string, value: string) {
  return { typedId: `${id}.LTV`, name, value: Decimal.from(value) };
}

function logic(formulaNature: string | null, code: Record<string, string>) {
  return { formulaNature, elements: elementsOf(code) };
}

const LOGICS = {
  Money: logic('library', {
    Constants: '@Field final PLACES = 2\napi.throwException("Only methods and fields are used")',
    Rounding:
      'def round(price) { price.setScale(libs.Money.Constants.PLACES, RoundingMode.HALF_UP) }',
    Costs: '@Field cost = api.product("Cost")\ndef share(total) {\n  cost / total\n}',
    Broken: 'def half(',
  }),
  ByGroup: logic('quoteProductFilter', {
    Group: 'input.filterFormulaParam.trim()',
    Result: 'Filter.equal("Group", out.Group)',
  }),
  Endless: logic(null, { Again: 'api.evalProductFilterLogic("Endless", null)' }),
};

export const SAMPLE_COMPANY: Content = {
  tables: {
    P: {
      labels: { Group: 'attribute1', Cost: 'attribute2' },
      rows: [
        product('SKU-1', 'Washer', 'Fasteners', '0.3'),
        product('SKU-2', 'Bolt', 'Fasteners', '9.50'),
        product('SKU-3', 'Valve', 'Fittings', '40'),
        product('SKU-4', 'Prototype', 'Fittings', null),
      ],
    },
    C: {
      labels: { 'Customer Type': 'attribute1' },
      rows: [
        { customerId: 'Cust-1', name: 'Harbour Works', attribute1: 'B' },
        { customerId: 'Cust-2', name: 'Ridge Supply', attribute1: 'Z' },
      ],
    },
    'PX Costs': {
      labels: { Amount: 'attribute1', 'Valid From': 'attribute2', 'Valid To': 'attribute3' },
      rows: [
        cost('SKU-1', '12.00', '2031-01-01', '2031-03-31'),
        cost('SKU-1', '13.00', '2031-04-01', null),
        cost('SKU-2', '7.25', '2030-01-01', null),
      ],
    },
    'CX Sites': {
      labels: { City: 'attribute1' },
      rows: [
        { name: 'Sites', customerId: 'Cust-1', attribute1: 'Bergen' },
        { name: 'Sites', customerId: 'Cust-2', attribute1: 'Graz' },
      ],
    },
    PCOMP: {
      rows: [
        { sku: 'SKU-1', competitor: 'North', price: Decimal.from('0.55') },
        { sku: 'SKU-1', competitor: 'South', price: Decimal.from('0.60') },
      ],
    },
    PXREF: { rows: [{ sku: 'SKU-1', otherSku: 'SKU-2' }] },
    'LTV 16': { rows: [lookupValue(101, 'A', '0.05'), lookupValue(102, 'B', '0.15')] },
    'LTV 17': { rows: [lookupValue(110, 'North', '0.1'), lookupValue(111, 'South', '0.3')] },
    'LTV 18': { rows: [lookupValue(120, 'B', '0.2')] },
  },
  services: {
    logic: ({ uniqueName }) => LOGICS[uniqueName] ?? null,
    bill: () => [
      { rawMaterial: 'A', category: 'Metal', quantity: Decimal.from('2') },
      { rawMaterial: 'C', category: 'Paint', quantity: Decimal.from('0.5') },
    ],
  },
  lookups: [
    { id: 16, uniqueName: 'CustomerDiscount' },
    { id: 18, uniqueName: 'CustomerDiscount', validAfter: '2032-01-01' },
    { id: 17, uniqueName: 'Geography', label: 'Geography Discount', hideWarnings: true },
  ],
};
