/** What the user confirms about a file. Columns are known by their position in it. */
import * as z from 'zod';
import type { Choices } from '../../../files/read-rows.ts';
import type { Target } from '../../../files/target.ts';
import { valueTypeOfData } from '../../../protocol/analytics/collections.ts';
import { Limits } from '../../../protocol/limits.ts';
import { DATA_TYPES, type DataType } from '../../../protocol/shapes/collection.ts';
import { formatList } from '../../../ui/format.ts';

const position = z.number().nullable();

const columnSchema = z.object({
  index: z.number(),
  heading: z.string(),
  label: z.string(),
  /** Null leaves it out. */
  type: z.enum(DATA_TYPES).nullable(),
  isPerUnit: z.boolean(),
  isPercent: z.boolean(),
  /** With no key column, the rows are numbered. */
  isKey: z.boolean(),
  isDimension: z.boolean(),
});
export type PlannedColumn = z.output<typeof columnSchema>;

export const planSchema = z.object({
  label: z.string(),
  columns: z.array(columnSchema),
  pricingDate: position,
  quantity: position,
  product: position,
  customer: position,
  /** Of the amounts, where no column names it. */
  currency: z.string().nullable(),
  /** What the datamart converts to, where a column names each row's currency or unit. */
  baseCurrency: z.string().nullable(),
  baseUnit: z.string().nullable(),
});
export type UploadPlan = z.output<typeof planSchema>;

/** The parts that one column can play, and the type that each needs. */
export const ROLE_TYPES = {
  pricingDate: 'DATE',
  quantity: 'QUANTITY',
  product: 'TEXT',
  customer: 'TEXT',
} as const satisfies Partial<Record<keyof UploadPlan, DataType>>;
export type Role = keyof typeof ROLE_TYPES;

export function columnsOfType({ columns }: UploadPlan, type: DataType): PlannedColumn[] {
  return columns.filter((column) => column.type === type);
}

export function loadedColumns({ columns }: UploadPlan): PlannedColumn[] {
  return columns.filter(({ type }) => type !== null);
}

export function keyColumns(plan: UploadPlan): PlannedColumn[] {
  return loadedColumns(plan).filter(({ isKey }) => isKey);
}

/** A column that changes its type gives up a role that needs the old one. */
export function withColumn(plan: UploadPlan, changed: PlannedColumn): UploadPlan {
  const columns = plan.columns.map((column) => (column.index === changed.index ? changed : column));
  const next = { ...plan, columns };
  const fitting = (role: Role): number[] =>
    columnsOfType(next, ROLE_TYPES[role]).map(({ index }) => index);
  const kept = (role: Role): number | null =>
    fitting(role).find((index) => index === plan[role]) ?? null;
  return {
    ...next,
    pricingDate: kept('pricingDate') ?? fitting('pricingDate')[0] ?? null,
    quantity: kept('quantity') ?? fitting('quantity')[0] ?? null,
    product: kept('product'),
    customer: kept('customer'),
  };
}

export function needsCurrency(plan: UploadPlan): boolean {
  return columnsOfType(plan, 'MONEY').length > 0 && columnsOfType(plan, 'CURRENCY').length === 0;
}

function labelsOf(columns: readonly PlannedColumn[]): string {
  return formatList(columns.map(({ label }) => label));
}

/** What the user has to settle before anything is created. */
export function problemsOf(plan: UploadPlan): string[] {
  const loaded = loadedColumns(plan);
  const currencies = columnsOfType(plan, 'CURRENCY');
  const units = columnsOfType(plan, 'UOM');
  const perUnit = columnsOfType(plan, 'MONEY').filter(({ isPerUnit }) => isPerUnit);
  const problems = [
    plan.label.trim() === '' && 'Give the datamart a name.',
    loaded.length === 0 && 'Every column is left out.',
    loaded.length >= Limits.collectionFields &&
      `A data source has fewer than ${Limits.collectionFields} columns. Leave some out.`,
    loaded.some(({ label }) => label.trim() === '') && 'Give every column a name.',
    currencies.length > 1 && `Only one of ${labelsOf(currencies)} can be the currency.`,
    units.length > 1 && `Only one of ${labelsOf(units)} can be the unit.`,
    needsCurrency(plan) && plan.currency === null && 'Choose the currency of the amounts.',
    perUnit.length > 0 &&
      plan.quantity === null &&
      `An amount per unit needs a quantity to be multiplied by: ${labelsOf(perUnit)}.`,
    plan.product !== null &&
      plan.product === plan.customer &&
      'One column cannot hold both products and customers.',
  ];
  return problems.filter((problem) => problem !== false);
}

/** How to read the file: each row gets the values of the loaded columns, in their order. */
export function readingOf(plan: UploadPlan): { target: Target; byIndex: Choices['byIndex'] } {
  const nameOf = ({ index }: PlannedColumn): string => `#${index}`;
  const fields = loadedColumns(plan).map((column) => ({
    name: nameOf(column),
    title: column.heading || `Column ${column.index + 1}`,
    type: valueTypeOfData(column.type),
    required: column.isKey,
  }));
  return {
    target: { title: 'the new data source', fields, businessKey: keyColumns(plan).map(nameOf) },
    byIndex: new Map(plan.columns.map((column) => [column.index, column.type && nameOf(column)])),
  };
}
