/** Whether an amount is for one unit or for the whole line. */
import type { ColumnProfile } from '../../../files/profile-columns.ts';
import { suggests } from './headings.ts';

const FEWEST_ROWS = 3;

/** How much the ratio of two amounts varies from row to row, as the deviation of its logarithm. */
function spreadOf(ratios: readonly number[]): number {
  const logs = ratios.map((ratio) => Math.log(Math.abs(ratio)));
  const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  return Math.sqrt(logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / logs.length);
}

/** Whether `total` follows the price times the quantity much more closely than the price alone. */
function extendsTo(price: ColumnProfile, quantity: ColumnProfile, total: ColumnProfile): boolean {
  const rows = price.firstNumbers.flatMap((each, row) => {
    const [count, sum] = [quantity.firstNumbers[row], total.firstNumbers[row]];
    return each && count && sum ? { ratio: sum / each, count } : [];
  });
  if (rows.length < FEWEST_ROWS) return false;
  const extended = spreadOf(rows.map(({ ratio, count }) => ratio / count));
  return extended < spreadOf(rows.map(({ ratio }) => ratio)) / 3 - Number.EPSILON;
}

/** The figures count first, since "Cost" and "Net price" are used for both. */
export function isPerUnit(
  amount: ColumnProfile,
  quantity: ColumnProfile,
  amounts: readonly ColumnProfile[],
): boolean {
  const others = amounts.filter((other) => other !== amount);
  const above = others.filter((other) => extendsTo(amount, quantity, other)).length;
  const below = others.filter((other) => extendsTo(other, quantity, amount)).length;
  if (above !== below) return above > below;
  return suggests(amount, 'perUnit') && !suggests(amount, 'wholeLine');
}
