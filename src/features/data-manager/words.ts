/** What the screens call the protocol's codes. */
import type { CollectionCode } from '../../protocol/analytics/collections.ts';
import { DATA_TYPES, type DataType } from '../../protocol/shapes/collection.ts';

export const NOUNS: Record<CollectionCode, string> = { DM: 'datamart', DMDS: 'data source' };

export const TYPE_LABELS: Record<DataType, string> = {
  TEXT: 'Text',
  MONEY: 'Money',
  QUANTITY: 'Quantity',
  NUMBER: 'Number',
  INTEGER: 'Whole number',
  DATE: 'Date',
  DATETIME: 'Date and time',
  CURRENCY: 'Currency',
  UOM: 'Unit',
  BOOLEAN: 'Yes or no',
  LOB: 'Long text',
};

export const TYPE_OPTIONS = DATA_TYPES.map((type) => [type, TYPE_LABELS[type]] as const);

/** The tables that a data source can replicate, by their type codes. */
export const REPLICATED: ReadonlyMap<string, string> = new Map([
  ['P', 'products'],
  ['C', 'customers'],
  ['PR', 'price records'],
]);
