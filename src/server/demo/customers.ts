import { CUSTOMER_DESCRIPTIONS } from '../../protocol/detail-types.ts';
import { FieldType } from '../../protocol/fields.ts';
import { toText, type Json } from '../../protocol/json.ts';
import { attributeNames, CUSTOMERS } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { extensionMetaTable, masterMetaTable } from '../master-data/attribute-meta.ts';
import { detailTable } from '../master-data/detail-tables.ts';
import { saveExtensions } from '../master-data/extensions.ts';
import { extensionTable, masterTable } from '../master-data/tables.ts';
import { load, MONEY, nameAttributes } from './content.ts';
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
  { region: 'Europe', country: 'Germany', code: 'DE', currency: 'EUR', office: 'SO10' },
  { region: 'Europe', country: 'France', code: 'FR', currency: 'EUR', office: 'SO10' },
  { region: 'Europe', country: 'Italy', code: 'IT', currency: 'EUR', office: 'SO10' },
  { region: 'Europe', country: 'Switzerland', code: 'CH', currency: 'CHF', office: 'SO10' },
  { region: 'Europe', country: 'United Kingdom', code: 'GB', currency: 'GBP', office: 'SO20' },
  { region: 'Americas', country: 'United States', code: 'US', currency: 'USD', office: 'SO30' },
  { region: 'Asia', country: 'Japan', code: 'JP', currency: 'JPY', office: 'SO40' },
] as const;
const NOTES = [
  'Orders mostly before the summer shutdown.',
  'Asks three suppliers for every larger order.',
  'Needs material certificates with each delivery.',
] as const;

const TITLES = [
  'Parent company',
  'Buying group',
  'Industry',
  'Class',
  'Region',
  'Country',
  'Buyer type',
  'Service level',
  'Account owner',
  'Sales organisation',
  'Payment terms',
  'Incoterms',
  'Currency',
  'Website',
  'Country code',
];
const TURNOVER = 'Turnover';

/** Invented companies, as rows of id, name and a value for each of `TITLES`. */
function generateCustomers(random: Random): Json[][] {
  const sites = FEATURES.flatMap((feature) => PLACES.map((place) => ({ place, feature })));
  const companies = sites.flatMap((site) => TRADES.map((trade) => ({ ...site, ...trade })));
  return companies.map(({ place, feature, suffix, industry }, index) => {
    const rank = random.pick(['A', 'B', 'B', 'C', 'C']);
    const market = random.pick(MARKETS);
    return [
      `C-${10_001 + index}`,
      `${place} ${feature} ${suffix}`,
      `${place} Holdings`,
      random.chance(25) ? `${industry} purchasing pool` : null,
      industry,
      rank,
      market.region,
      market.country,
      random.pick(['Price buyer', 'Quality buyer', 'Volume buyer']),
      random.pick(['Standard', 'Standard', 'Next day']),
      rank === 'A' ? 'Key accounts' : 'Inside sales',
      market.office,
      random.pick(['30 days', '30 days', '60 days', '90 days']),
      random.pick(['EXW', 'FCA', 'DAP']),
      market.currency,
      null,
      market.code,
    ];
  });
}

async function installTurnover(context: Context, ids: string[], random: Random): Promise<void> {
  const extension = {
    label: 'Turnover by year',
    numberOfAttributes: 3,
    businessKey: ['customerId', 'attribute1'],
  };
  await saveExtensions(context, CUSTOMERS, JSON.stringify({ [TURNOVER]: extension }));
  await nameAttributes(context, extensionMetaTable(context, CUSTOMERS), [
    { name: TURNOVER, title: 'Year' },
    { name: TURNOVER, title: 'Turnover', ...MONEY },
    { name: TURNOVER, title: 'Orders', fieldType: FieldType.integer, formatType: 'INTEGER' },
  ]);

  const thisYear = new Date().getUTCFullYear();
  const rows = ids.flatMap((id) => {
    const usualOrders = random.between(6, 90);
    return [thisYear - 2, thisYear - 1].map((year) => {
      const orders = usualOrders + random.between(-4, 6);
      return [TURNOVER, id, year, orders * random.between(1800, 2600), orders];
    });
  });
  const table = await extensionTable(context, CUSTOMERS, TURNOVER);
  await load(context, table, ['name', 'customerId', ...attributeNames(3)], rows);
}

/** Answers with their ids. */
export async function installCustomers(context: Context, random: Random): Promise<string[]> {
  await nameAttributes(
    context,
    masterMetaTable(context, CUSTOMERS),
    TITLES.map((title) => ({ title })),
  );
  const customers = generateCustomers(random);
  const header = ['customerId', 'name', ...attributeNames(TITLES.length)];
  await load(context, await masterTable(context, CUSTOMERS), header, customers);

  const ids = customers.map(([id]) => toText(id));
  await installTurnover(context, ids, random);
  const notes = ids.slice(0, 40).map((id) => [id, 'Buying habits', random.pick(NOTES)]);
  await load(
    context,
    detailTable(context, CUSTOMER_DESCRIPTIONS),
    ['customerId', 'label', 'description'],
    notes,
  );
  return ids;
}
