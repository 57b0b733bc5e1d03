import {
  definitionSchema,
  type CollectionFieldInput,
  type Definition,
} from '../shapes/collection.ts';
/** The sources that every main schema has, and that nobody can change. */
import { BuiltInSource, PERIODS, type Period } from './collections.ts';

/** For `to_char`. Weeks are those of ISO 8601, with the year that they belong to. */
export const PERIOD_PATTERNS: Record<Period, string> = {
  Year: 'YYYY',
  Quarter: 'YYYY-"Q"Q',
  Month: 'YYYY-"M"MM',
  Week: 'IYYY-"W"IW',
};

function source(uniqueName: string, label: string, fields: CollectionFieldInput[]): Definition {
  return definitionSchema.parse({ uniqueName, label, fields });
}

const UNIT_FIELDS: CollectionFieldInput[] = [
  { name: 'UomFrom', label: 'From', type: 'TEXT', key: true },
  { name: 'UomTo', label: 'To', type: 'TEXT', key: true },
  { name: 'UomConversionFactor', label: 'Factor', type: 'NUMBER', formatType: 'NUMERIC_LONG' },
];

export const BUILT_IN_SOURCES: readonly Definition[] = [
  source(BuiltInSource.exchangeRates, 'Exchange rates', [
    { name: 'CcyFrom', label: 'From', type: 'TEXT', key: true },
    { name: 'CcyTo', label: 'To', type: 'TEXT', key: true },
    { name: 'CcyValidFrom', label: 'Valid from', type: 'DATE', key: true },
    { name: 'CcyValidTo', label: 'Valid to', type: 'DATE' },
    { name: 'CcyExchangeRate', label: 'Rate', type: 'NUMBER', formatType: 'NUMERIC_LONG' },
  ]),
  source(BuiltInSource.units, 'Units of measure', UNIT_FIELDS),
  source(BuiltInSource.productUnits, 'Units by product', [
    { name: 'sku', label: 'SKU', type: 'TEXT', key: true },
    ...UNIT_FIELDS,
  ]),
  source(BuiltInSource.calendar, 'Calendar', [
    { name: 'CalDate', label: 'Date', type: 'DATE', key: true },
    ...PERIODS.map((period) => ({ name: `Cal${period}`, label: period, type: 'TEXT' as const })),
  ]),
];
