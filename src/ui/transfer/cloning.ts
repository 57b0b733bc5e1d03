/** A `Decimal` that is sent to or from a worker arrives as a plain object. */
import { Decimal } from '../../protocol/decimal.ts';
import type { Scalar } from '../../protocol/json.ts';

export function reviveDecimals(values: readonly Scalar[]): Scalar[] {
  return values.map((value) =>
    typeof value === 'object' && value !== null ? new Decimal(value.digits, value.scale) : value,
  );
}
