/** The currency and the unit that a datamart's figures are converted to. */
import { fieldWithRole } from '../../../protocol/analytics/collections.ts';
import type { Context } from '../../context.ts';
import { readSetting } from '../../settings/store.ts';
import type { Deployed } from '../storage/catalogue.ts';

export interface Bases {
  currency: string;
  unit: string;
}

export async function partitionBases(context: Context): Promise<Bases> {
  const [currency, unit] = [
    await readSetting(context, 'baseCurrency'),
    await readSetting(context, 'baseUom'),
  ];
  return { currency: currency?.trim() || 'EUR', unit: unit?.trim() || 'EA' };
}

export function basesOf(datamart: Deployed, partition: Bases): Bases {
  return {
    currency: datamart.baseCcyCode || partition.currency,
    unit: datamart.baseUomCode || partition.unit,
  };
}

/** Null for a data source and for a datamart with no pricing date, whose amounts stay as they are. */
export function currencyOf(
  collection: Deployed,
  partition: Bases,
  wanted: string | null,
): string | null {
  if (collection.code !== 'DM' || !fieldWithRole(collection.fields, 'PRICINGDATE')) return null;
  return wanted || basesOf(collection, partition).currency;
}
