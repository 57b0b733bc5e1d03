/**
 * Two years of the sample company's invoice lines, with leaks for a manager to find:
 * - motors' costs jumped and their list prices did not follow;
 * - special discounts in the Americas have crept up for nine months;
 * - a few small distributors get deeper discounts than any key account;
 * - small orders that are delivered free lose their margin to freight;
 * - discounts spike in the last days of each quarter.
 */
import { Decimal } from '../../protocol/decimal.ts';
import { toText, type Json, type JsonObject } from '../../protocol/json.ts';
import type { SampleProduct } from './catalogue.ts';
import { daysAgo } from './content.ts';
import { perEuro } from './exchange-rates.ts';
import type { Random } from './random.ts';

interface Buyer {
  customerId: string;
  industry: string;
  rank: string;
  region: string;
  paymentTerms: string;
  incoterms: string;
  currency: string;
}

interface Account extends Buyer {
  /** What it buys again and again. */
  repertoire: SampleProduct[];
  /** In thousandths, as are all shares here. */
  usualDiscount: number;
}

export const INVOICE_HEADER = `InvoiceNo InvoiceLine InvoiceDate CustomerId ProductId Quantity Unit
  Currency ListPrice VolumeDiscount SpecialDiscount Revenue Rebate CashDiscount Freight
  Cost`.split(/\s+/);

/** Whole months, so that the last twelve can be compared with the twelve before. */
export const HISTORY_DAYS = 762;
export const BOX_SIZE = 10;

const ORDERS_BY_RANK: Record<string, number> = { A: 6, B: 2, C: 1 };
const DISCOUNT_BY_RANK: Record<string, number> = { A: 70, B: 40, C: 15 };
const REBATE_BY_RANK: Record<string, number> = { A: 25, B: 10 };
const FAVOURED_DISCOUNT = 230;
const FAVOURED_COUNT = 4;
const BEST_SELLERS_PER_GROUP = 40;

function buyerOf(customer: JsonObject): Buyer {
  return {
    customerId: toText(customer.customerId),
    industry: toText(customer.attribute3),
    rank: toText(customer.attribute4),
    region: toText(customer.attribute5),
    paymentTerms: toText(customer.attribute11),
    incoterms: toText(customer.attribute12),
    currency: toText(customer.attribute13),
  };
}

function openAccounts(
  random: Random,
  buyers: readonly Buyer[],
  products: readonly SampleProduct[],
): Account[] {
  const bestSellers = products.filter(
    ({ sku }) => Number(sku.slice(3)) <= 1000 + BEST_SELLERS_PER_GROUP,
  );
  const favoured = buyers
    .filter(({ rank, industry }) => rank === 'C' && industry === 'Distribution')
    .slice(0, FAVOURED_COUNT);
  return buyers.flatMap((buyer) => {
    const isFavoured = favoured.includes(buyer);
    const account = {
      ...buyer,
      repertoire: Array.from({ length: 12 }).flatMap(
        () => bestSellers[random.between(0, bestSellers.length - 1)] ?? [],
      ),
      usualDiscount: isFavoured
        ? FAVOURED_DISCOUNT
        : (DISCOUNT_BY_RANK[buyer.rank] ?? 0) + random.between(-15, 25),
    };
    return Array.from(
      { length: isFavoured ? 3 : (ORDERS_BY_RANK[buyer.rank] ?? 1) },
      () => account,
    );
  });
}

function specialDiscount(random: Random, account: Account, date: string, age: number): number {
  const creep = account.region === 'Americas' ? Math.max(270 - age, 0) / 2.5 : 0;
  const isQuarterEnd = /-(03|06|09|12)-(2[4-9]|3.)$/.test(date);
  return Math.max(
    account.usualDiscount + creep + (isQuarterEnd ? 45 : 0) + random.between(-12, 12),
    0,
  );
}

function volumeDiscount(pieces: number): number {
  if (pieces >= 200) return 80;
  if (pieces >= 50) return 50;
  return pieces >= 10 ? 25 : 0;
}

/** Sensors are gaining, and fittings losing. */
function orderedPieces(random: Random, { cost, group }: SampleProduct, age: number): number {
  const trend = { Sensors: 0.6, Fittings: -0.3 }[group.name] ?? 0.06;
  const orderValue = random.between(150, 2600) * (1 + trend * (1 - age / HISTORY_DAYS));
  return Math.max(Math.round(Math.min(orderValue / cost.toNumber(), orderValue / 14)), 1);
}

/** From the quantity to the cost. These are made-up amounts, so floats will do until they are rounded. */
function lineFigures(
  random: Random,
  account: Account,
  product: SampleProduct,
  date: string,
  age: number,
): Json[] {
  const ordered = orderedPieces(random, product, age);
  const boxes = ordered >= 5 * BOX_SIZE ? Math.round(ordered / BOX_SIZE) : null;
  const pieces = boxes === null ? ordered : boxes * BOX_SIZE;
  const isMotor = product.group.name === 'Motors';
  const costRise = (isMotor ? 0.13 : product.group.costDrift / 10_000) * (age < 300 ? 1 : 0);
  const priceRise = !isMotor && age < 380 ? 0.035 : 0;

  const places = account.currency === 'JPY' ? 0 : 2;
  const rate = perEuro(account.currency, date).toNumber();
  const money = (euros: number): Decimal =>
    new Decimal(Math.round(euros * rate * 10 ** places), places);
  const baseCost = product.cost.toNumber() * pieces;
  const list = baseCost * (1 + Number(product.group.markup)) * (1 + priceRise);
  const [volume, special] = [volumeDiscount(pieces), specialDiscount(random, account, date, age)];
  const net = list * (1 - (volume + special) / 1000);
  const [listPrice, volumeOff, specialOff] = [
    money(list),
    money((list * volume) / 1000),
    money((list * special) / 1000),
  ];

  return [
    boxes ?? pieces,
    boxes === null ? 'EA' : 'BOX',
    account.currency,
    listPrice,
    volumeOff,
    specialOff,
    listPrice.minus(volumeOff).minus(specialOff),
    money((net * (REBATE_BY_RANK[account.rank] ?? 0)) / 1000),
    money(account.paymentTerms === '30 days' ? net * 0.02 : 0),
    money(account.incoterms === 'DAP' ? 85 + net * 0.012 : 0),
    money(baseCost * (1 + costRise)),
  ];
}

/** Rows for `INVOICE_HEADER`, oldest first and up to yesterday. */
export function* generateInvoiceLines(
  random: Random,
  { customers, products }: { customers: readonly JsonObject[]; products: readonly SampleProduct[] },
  lineCount: number,
): Generator<Json[]> {
  const accounts = openAccounts(random, customers.map(buyerOf), products);
  let made = 0;
  for (let invoice = 1; made < lineCount; invoice += 1) {
    const age = Math.ceil(HISTORY_DAYS * (1 - made / lineCount));
    const date = daysAgo(age);
    const account = accounts[random.between(0, accounts.length - 1)];
    if (!account) return;
    const first = random.between(0, account.repertoire.length - 1);
    const bought = [...account.repertoire, ...account.repertoire].slice(
      first,
      first + random.between(1, 5),
    );
    for (const [index, product] of bought.slice(0, lineCount - made).entries()) {
      const key = [`INV-${1_000_000 + invoice}`, index + 1];
      yield [
        ...key,
        date,
        account.customerId,
        product.sku,
        ...lineFigures(random, account, product, date, age),
      ];
      made += 1;
    }
  }
}
