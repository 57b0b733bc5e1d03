import type { Random } from './random.ts';

const PLACES = [
  'Alder',
  'Birch',
  'Cedar',
  'Fern',
  'Granite',
  'Heather',
  'Maple',
  'Slate',
  'Willow',
  'Yarrow',
];
const FEATURES = ['Bay', 'Ridge', 'Valley', 'Point'];
const TRADES = [
  { suffix: 'Waterworks', industry: 'Water' },
  { suffix: 'Chemicals', industry: 'Chemicals' },
  { suffix: 'Dairies', industry: 'Food and drink' },
  { suffix: 'Shipyard', industry: 'Marine' },
  { suffix: 'Supply', industry: 'Distribution' },
];
const MARKETS = [
  ['Europe', 'Germany', 'EUR'],
  ['Europe', 'France', 'EUR'],
  ['Europe', 'Italy', 'EUR'],
  ['Europe', 'Switzerland', 'CHF'],
  ['Europe', 'United Kingdom', 'GBP'],
  ['Americas', 'United States', 'USD'],
  ['Asia', 'Japan', 'JPY'],
] as const;

/** Invented companies, as rows of id, name, industry, class, region, country and currency. */
export function generateCustomers(random: Random): string[][] {
  const sites = FEATURES.flatMap((feature) => PLACES.map((place) => `${place} ${feature}`));
  const companies = sites.flatMap((site) => TRADES.map((trade) => ({ site, ...trade })));
  return companies.map(({ site, suffix, industry }, index) => [
    `C-${10_001 + index}`,
    `${site} ${suffix}`,
    industry,
    random.pick(['A', 'B', 'B', 'C', 'C']),
    ...random.pick(MARKETS),
  ]);
}
