/** How many of a simulation's prices change by how much. */
import { sql } from 'kysely';
import { Decimal } from '../../protocol/decimal.ts';
import type { Distribution } from '../../protocol/shapes/price-list.ts';
import type { Context } from '../context.ts';
import type { List } from '../lists/list.ts';

type Band = Distribution['bands'][number];

/** On each side of no change. One more, which is open-ended, takes what lies beyond. */
const BANDS_PER_SIDE = 8;
const WIDEST = Decimal.from('1');
const WIDTHS = ['0.001', '0.0025', '0.005', '0.01', '0.02', '0.05', '0.1', '0.25', '0.5'].map(
  (width) => Decimal.from(width),
);

/** Null without an old and a new price, or if the old one is 0. */
const CHANGE = sql`((result_price - previous_price) / nullif(abs(previous_price), 0))`;

/** Band 0 is no change. The others count outwards from it, and include their outer end. */
function bandAt(position: number, width: Decimal, count: number): Band {
  const at = (multiple: number): Decimal | null =>
    Math.abs(multiple) > BANDS_PER_SIDE ? null : width.times(Decimal.from(multiple));
  const [outer, inner] = [at(position), at(position - Math.sign(position))];
  return position < 0 ? { from: outer, to: inner, count } : { from: inner, to: outer, count };
}

export async function distributionOf({ db }: Context, simulation: List): Promise<Distribution> {
  const items = db.selectFrom('list_items').where('list_id', '=', simulation.id);
  const { reach, ...totals } = await items
    .select([
      sql<Decimal | null>`round(avg(${CHANGE}), 6)`.as('averageChangePct'),
      sql<number>`count(*) filter (where ${CHANGE} > 0)`.as('raisedCount'),
      sql<number>`count(*) filter (where ${CHANGE} < 0)`.as('loweredCount'),
      sql<number>`count(*) filter (where ${CHANGE} = 0)`.as('unchangedCount'),
      sql<number>`count(*) filter (where ${CHANGE} is null)`.as('uncomparedCount'),
      // A few outliers must not squeeze all the rest into one band.
      sql<Decimal | null>`percentile_disc(0.95) within group (order by abs(${CHANGE}))
        filter (where ${CHANGE} <> 0)`.as('reach'),
    ])
    .executeTakeFirstOrThrow();

  const covers = (width: Decimal): boolean =>
    !reach || width.times(Decimal.from(BANDS_PER_SIDE)).compare(reach) >= 0;
  const width = WIDTHS.find(covers) ?? WIDEST;
  const distance = sql`least(ceil(abs(${CHANGE}) / ${width.toString()}::numeric), ${sql.lit(BANDS_PER_SIDE + 1)})`;
  const rows = await items
    .select([
      sql<number>`(sign(${CHANGE}) * ${distance})::int`.as('band'),
      sql<number>`count(*)`.as('count'),
    ])
    .where(sql<boolean>`${CHANGE} is not null`)
    .groupBy('band')
    .execute();

  const counts = new Map(rows.map(({ band, count }) => [band, count]));
  const [first, last] = [Math.min(0, ...counts.keys()), Math.max(0, ...counts.keys())];
  const positions = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const bands = positions.map((position) => bandAt(position, width, counts.get(position) ?? 0));
  return { ...totals, bands };
}
