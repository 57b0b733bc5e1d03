import { Decimal } from '../../protocol/decimal.ts';
import {
  COMPETITION,
  CROSS_REFERENCES,
  PRODUCT_DESCRIPTIONS,
} from '../../protocol/detail-types.ts';
import type { Json } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { detailTable } from '../master-data/detail-tables.ts';
import type { SampleProduct } from './catalogue.ts';
import { daysAgo, load } from './content.ts';
import type { Random } from './random.ts';

/** Invented makers, and where their prices lie against ours, in percent. */
const COMPETITORS = [
  { name: 'Northmere Flow', prefix: 'NF', level: 106 },
  { name: 'Kestrel Bay Fluidics', prefix: 'KB', level: 98 },
  { name: 'Tarnwick Hydraulics', prefix: 'TH', level: 89 },
] as const;

/** The first few of each group have everything, and some of the others. */
function wellKnown(products: SampleProduct[], random: Random): SampleProduct[] {
  return products.filter(({ sku }) => Number(sku.slice(-3)) <= 12 || random.chance(6));
}

function competitorPrices(
  random: Random,
  { sku, family, size, cost, group }: SampleProduct,
): Json[][] {
  const ourPrice = cost.times(Decimal.ONE.plus(Decimal.from(group.markup)));
  return COMPETITORS.filter((_, index) => index === 0 || random.chance(60)).map((competitor) => [
    sku,
    competitor.name,
    `${competitor.prefix}${random.between(10_000, 99_999)}`,
    `${family} ${size}`,
    ourPrice.times(new Decimal(BigInt(competitor.level + random.between(-5, 5)), 2)).round(2),
    'EUR',
    daysAgo(random.between(5, 150)),
    random.pick(['List', 'List', 'Quoted']),
    random.pick(['DE', 'DE', 'FR', 'IT']),
  ]);
}

function crossReferences(random: Random, product: SampleProduct, all: SampleProduct[]): Json[][] {
  const sameSize = all.filter((other) => other !== product && other.size === product.size);
  const alternative = sameSize.find(({ family }) => family === product.family);
  const seal = sameSize.find(({ group }) => group.name === 'Seals' && group !== product.group);
  return [
    [product.sku, String(random.between(400_000, 499_999)), 'Former number', null],
    ...(alternative ? [[product.sku, alternative.sku, 'Alternative', alternative.label]] : []),
    ...(seal ? [[product.sku, seal.sku, 'Spare part', seal.label]] : []),
  ];
}

function descriptions(random: Random, { sku, family, size }: SampleProduct): Json[][] {
  const rating = `Rated for ${random.pick([10, 16, 25, 40])} bar and ${random.pick([80, 120, 180])} °C`;
  const delivery = random.pick([
    'From stock.',
    'Built to order in three weeks.',
    'Within ten working days.',
  ]);
  return [
    [sku, 'Catalogue', `${family} for ${size} lines. ${rating}.`],
    [sku, 'Delivery', delivery],
  ];
}

export async function installProductDetails(
  context: Context,
  products: SampleProduct[],
  random: Random,
): Promise<void> {
  const chosen = wellKnown(products, random);
  await load(
    context,
    detailTable(context, COMPETITION),
    [
      'sku',
      'competitor',
      'competitorSku',
      'label',
      'price',
      'currency',
      'infoDate',
      'priceType',
      'country',
    ],
    chosen.flatMap((product) => competitorPrices(random, product)),
  );
  await load(
    context,
    detailTable(context, CROSS_REFERENCES),
    ['sku', 'otherSku', 'referenceType', 'label'],
    chosen.flatMap((product) => crossReferences(random, product, products)),
  );
  await load(
    context,
    detailTable(context, PRODUCT_DESCRIPTIONS),
    ['sku', 'label', 'description'],
    chosen.flatMap((product) => descriptions(random, product)),
  );
}
