import { Decimal, type Result } from '../../client/index.ts';
import { isNumberFormat, type ValueType } from '../../protocol/fields.ts';

/** An override is of the kind that the logic calculates. */
export function typeOfResult({ result, formatType }: Result): ValueType {
  if (formatType === 'INTEGER') return 'integer';
  if (isNumberFormat(formatType) || result instanceof Decimal || typeof result === 'number') {
    return 'decimal';
  }
  if (formatType === 'DATE') return 'date';
  if (typeof result === 'boolean') return 'boolean';
  return result === null ? 'untyped' : 'text';
}
