/** What the app and the server both know about data sources and datamarts. */
import type { ValueType } from '../fields.ts';
import { toIdentifier } from '../names.ts';
import type { CollectionField, DataType, FunctionalType } from '../shapes/collection.ts';

export type CollectionCode = 'DMDS' | 'DM';

/** The names of the main schema's draft and of its production schema. */
export const MAIN_DRAFT = 'draft';
export const MAIN_PRODUCTION = 'prod';

/** The sources that every main schema has. */
export const BuiltInSource = {
  calendar: 'cal',
  exchangeRates: 'ccy',
  units: 'uom',
  productUnits: 'productuom',
} as const;

/** What the key of a copy of the products, and of the customers, is named. */
export const MASTER_KEY_FIELDS = { P: 'ProductId', C: 'CustomerId' } as const;

/** Those that conversions read. */
export const RATE_SOURCES: readonly string[] = [
  BuiltInSource.exchangeRates,
  BuiltInSource.units,
  BuiltInSource.productUnits,
];

export function isBuiltIn(uniqueName: string): boolean {
  return Object.values<string>(BuiltInSource).includes(uniqueName);
}

/** A datamart has a text field for each of these beside every date, such as `InvoiceDateMonth`. */
export const PERIODS = ['Year', 'Quarter', 'Month', 'Week'] as const;
export type Period = (typeof PERIODS)[number];

/** Of schemas, collections and fields. */
export const NAME_PATTERN = /^[a-zA-Z]\w*$/;

const VALUE_TYPES: Record<DataType, ValueType> = {
  TEXT: 'text',
  LOB: 'text',
  CURRENCY: 'text',
  UOM: 'text',
  NUMBER: 'decimal',
  MONEY: 'decimal',
  QUANTITY: 'decimal',
  INTEGER: 'integer',
  DATE: 'date',
  DATETIME: 'dateTime',
  BOOLEAN: 'boolean',
};

export function valueTypeOfData(type: DataType | null): ValueType {
  return VALUE_TYPES[type ?? 'TEXT'];
}

export function isNumberData(type: DataType | null): boolean {
  return type === 'INTEGER' || valueTypeOfData(type) === 'decimal';
}

/** Whether it is a figure to add up, and not something to group by. */
export function isMeasure(field: CollectionField): boolean {
  return isNumberData(field.type) && !field.key && !field.dimension;
}

export function titleOfField({ name, label }: Pick<CollectionField, 'name' | 'label'>): string {
  return label ?? name;
}

export function formatTypeOfField({
  type,
  formatType,
}: Pick<CollectionField, 'type' | 'formatType'>): string | null {
  return formatType ?? (type === 'MONEY' ? 'MONEY' : null);
}

export function fieldWithRole(
  fields: readonly CollectionField[],
  role: FunctionalType,
): CollectionField | undefined {
  return fields.find(({ functionalType }) => functionalType === role);
}

export function productionNameOf(draftName: string): string {
  return draftName === MAIN_DRAFT ? MAIN_PRODUCTION : `${MAIN_PRODUCTION}.${draftName}`;
}

/** Such as `DM.Sales`, which is how commands and definitions name a collection. */
export function referenceTo(code: CollectionCode, uniqueName: string): string {
  return `${code}.${uniqueName}`;
}

/** `Sales` for `DMDS.Sales`. */
export function nameIn(reference: string): string {
  return reference.slice(reference.indexOf('.') + 1);
}

/** A valid name made from a heading, such as `InvoiceNo` from "Invoice no.". */
export function nameFromLabel(label: string): string {
  const name = toIdentifier(label.normalize('NFKD').replace(/\p{M}/gu, '')).replace(/\W/g, '');
  return NAME_PATTERN.test(name) ? name : `Field${name}`;
}

/** A query that lacks one of these is refused with it as the key in `errors`. */
export const Lacking = { rate: 'exchangeRate', factor: 'unitFactor' } as const;
