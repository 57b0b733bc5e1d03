/** What the sample company makes: equipment for moving and controlling liquids. */
import { Decimal } from '../../protocol/decimal.ts';
import type { Random } from './random.ts';

export interface ProductGroup {
  name: string;
  prefix: string;
  families: readonly [string, ...string[]];
  /** The cost of the smallest size, in euro cents. */
  baseCost: number;
  markup: string;
  /** How this year's costs have moved, in hundredths of a percent. */
  costDrift: number;
}

export const PRODUCT_GROUPS: readonly ProductGroup[] = [
  {
    name: 'Pumps',
    prefix: 'PU',
    families: ['Centrifugal pump', 'Gear pump', 'Dosing pump'],
    baseCost: 42_000,
    markup: '0.55',
    costDrift: 210,
  },
  {
    name: 'Motors',
    prefix: 'DR',
    families: ['Induction motor', 'Geared motor'],
    baseCost: 26_000,
    markup: '0.38',
    costDrift: 260,
  },
  {
    name: 'Valves',
    prefix: 'VA',
    families: ['Ball valve', 'Gate valve', 'Check valve'],
    baseCost: 3800,
    markup: '0.62',
    costDrift: 170,
  },
  {
    name: 'Actuators',
    prefix: 'AC',
    families: ['Pneumatic actuator', 'Electric actuator'],
    baseCost: 15_500,
    markup: '0.5',
    costDrift: 90,
  },
  {
    name: 'Sensors',
    prefix: 'SN',
    families: ['Flow meter', 'Pressure sensor', 'Level switch'],
    baseCost: 7200,
    markup: '0.8',
    costDrift: -140,
  },
  {
    name: 'Filters',
    prefix: 'FL',
    families: ['Basket strainer', 'Cartridge filter'],
    baseCost: 2100,
    markup: '0.7',
    costDrift: 60,
  },
  {
    name: 'Seals',
    prefix: 'SE',
    families: ['Mechanical seal', 'Flange gasket'],
    baseCost: 380,
    markup: '1.1',
    costDrift: -50,
  },
  {
    name: 'Fittings',
    prefix: 'FT',
    families: ['Elbow', 'Tee', 'Reducer', 'Flange'],
    baseCost: 540,
    markup: '0.45',
    costDrift: 130,
  },
];

/** Units of each currency for one euro. Sample figures. */
export const EXCHANGE_RATES = {
  EUR: '1',
  USD: '1.08',
  GBP: '0.85',
  CHF: '0.94',
  JPY: '162',
} as const;

export interface SampleProduct {
  sku: string;
  label: string;
  currency: string;
  group: ProductGroup;
  family: string;
  size: string;
  material: string;
  /** In euros, a year ago. */
  cost: Decimal;
}

const PRODUCTS_PER_GROUP = 250;
const SIZES = [15, 20, 25, 32, 40, 50, 65, 80, 100, 150] as const;
const MATERIALS = [
  { name: 'cast iron', costPercent: 100 },
  { name: 'carbon steel', costPercent: 115 },
  { name: 'bronze', costPercent: 150 },
  { name: 'stainless', costPercent: 185 },
] as const;

export function generateProducts(random: Random): SampleProduct[] {
  return PRODUCT_GROUPS.flatMap((group) =>
    Array.from({ length: PRODUCTS_PER_GROUP }, (_, index) => {
      const family = random.pick(group.families);
      const size = random.pick(SIZES);
      const material = random.pick(MATERIALS);
      const factor = (material.costPercent * (size + 35) * random.between(92, 108)) / 500_000;
      return {
        sku: `${group.prefix}-${1001 + index}`,
        label: `${family} ${random.pick(['S', 'T', 'X'])}${random.between(1, 9)}, DN${size}, ${material.name}`,
        currency: random.chance(85) ? 'EUR' : random.pick(['USD', 'USD', 'GBP', 'JPY']),
        group,
        family,
        size: `DN${size}`,
        material: material.name,
        cost: new Decimal(BigInt(Math.round(group.baseCost * factor)), 2),
      };
    }),
  );
}
