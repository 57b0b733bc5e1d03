import { sql } from 'kysely';
import type { Decimal } from '../../protocol/decimal.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';

interface Fault {
  lower: Decimal;
  upper: Decimal | null;
  next: Decimal | null;
}

/** A range may end where the next begins. That edge then belongs to the next. */
export async function checkRanges({ db }: Context, tableId: number): Promise<void> {
  const { rows } = await sql<Fault>`
    select * from (
      select lower_bound as lower, upper_bound as upper,
        lead(lower_bound) over (order by lower_bound) as next
      from lookup_values where table_id = ${tableId}
    ) as ranges
    where upper < lower or (next is not null and (upper is null or upper > next))
    order by lower limit 1
  `.execute(db);
  if (!rows[0]) return;

  const { lower, upper, next } = rows[0];
  const range = `The range from ${String(lower)} ${upper ? `to ${String(upper)}` : 'upwards'}`;
  const isBackwards = upper !== null && upper.compare(lower) < 0;
  const fault = isBackwards ? 'ends before it begins' : `overlaps the one from ${String(next)}`;
  throw invalid({ upperBound: `${range} ${fault}.` });
}
