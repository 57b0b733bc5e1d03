/** The data source and the datamart that a plan stands for. */
import type { CollectionField, Definition } from '../../../client/index.ts';
import { nameFromLabel, PERIODS, referenceTo } from '../../../protocol/analytics/collections.ts';
import { definitionSchema, type FunctionalType } from '../../../protocol/shapes/collection.ts';
import { rowKeyNameOf } from '../../../tables/collections.ts';
import { canGroupBy, newField, withFieldsOf } from '../fields.ts';
import { amongNames, freeName } from '../names.ts';
import {
  columnsOfType,
  keyColumns,
  loadedColumns,
  needsCurrency,
  type PlannedColumn,
  type UploadPlan,
} from './plan.ts';

/** A replicated source, and the column that holds its keys. */
export interface Link {
  column: number;
  source: Definition;
}

/**
 * Sources join by the names of their fields, and a name has one type in all of them. So a column
 * must not take a name that would join it by accident, or that another source means otherwise.
 */
function clashingNames(
  column: PlannedColumn,
  others: readonly Definition[],
  links: readonly Link[],
): string[] {
  const clashes = ({ key, type }: CollectionField): boolean =>
    key || column.isKey || type !== column.type;
  const fields = [
    ...others.flatMap((source) => source.fields.filter(clashes)),
    ...links.flatMap(({ source }) => source.fields),
  ];
  return fields.map(({ name }) => name);
}

function fieldOf(column: PlannedColumn, name: string, plan: UploadPlan): CollectionField {
  const { type, isKey, isDimension, isPerUnit, isPercent } = column;
  const isMoney = type === 'MONEY';
  return newField({
    name,
    label: column.label.trim(),
    type,
    key: isKey,
    dimension: isDimension && canGroupBy(type),
    // The next file is matched by its headings, whatever the fields are called by then.
    sourceField: column.heading || null,
    formatType: isPercent && type === 'NUMBER' ? 'PERCENT' : null,
    measureType: isMoney && isPerUnit ? 'PERUNIT' : null,
    conversion: isMoney && needsCurrency(plan) ? { ccyCode: plan.currency } : null,
  });
}

/** Its fields are the loaded columns in their order, and last the row key if it needs one. */
export function sourceOf(
  plan: UploadPlan,
  uniqueName: string,
  others: readonly Definition[],
  links: readonly Link[],
): Definition {
  const columns = loadedColumns(plan);
  const used = [rowKeyNameOf(uniqueName), 'typedId', 'version'];
  const names = new Map<PlannedColumn, string>();
  // Dates come first, because each brings the names of its periods along.
  const dates = columns.filter(({ type }) => type === 'DATE' || type === 'DATETIME');
  for (const column of new Set([...dates, ...columns])) {
    const link = links.find((each) => each.column === column.index);
    const isTaken = amongNames([...used, ...clashingNames(column, others, links)]);
    const name =
      link?.source.fields.find(({ key }) => key)?.name ??
      freeName([column.label, `${uniqueName} ${column.label}`], isTaken);
    names.set(column, name);
    used.push(name, ...(dates.includes(column) ? PERIODS.map((period) => name + period) : []));
  }

  const fields = columns.map((column) => fieldOf(column, names.get(column) ?? '', plan));
  if (keyColumns(plan).length === 0) {
    const name = rowKeyNameOf(uniqueName);
    fields.push(newField({ name, label: 'Row key', type: 'TEXT', key: true }));
  }
  return definitionSchema.parse({ uniqueName, label: plan.label.trim(), fields });
}

function roleOf(plan: UploadPlan, column: PlannedColumn | undefined): FunctionalType | null {
  if (column?.index === plan.pricingDate) return 'PRICINGDATE';
  return column?.index === plan.quantity ? 'PERUNITBASIS' : null;
}

export function datamartOf(
  plan: UploadPlan,
  uniqueName: string,
  source: Definition,
  links: readonly Link[],
): Definition {
  const columns = loadedColumns(plan);
  const isTaken = amongNames(source.fields.map(({ name }) => name));
  let fields = withFieldsOf([], source, source.fields).map((field, position) => {
    // Here a name joins nothing, so it can do without the prefix that kept it apart.
    const plain = nameFromLabel(field.label ?? '');
    const hasPrefix = field.name === source.uniqueName + plain && !isTaken(plain);
    const functionalType = roleOf(plan, columns[position]);
    return { ...field, name: hasPrefix ? plain : field.name, functionalType };
  });
  for (const link of links) {
    const groupings = link.source.fields.filter(
      ({ key, dimension, type }) => !key && dimension && type === 'TEXT',
    );
    fields = withFieldsOf(fields, link.source, groupings);
  }
  return definitionSchema.parse({
    uniqueName,
    label: plan.label.trim(),
    source: referenceTo('DMDS', source.uniqueName),
    baseCcyCode: columnsOfType(plan, 'CURRENCY').length > 0 ? plan.baseCurrency : plan.currency,
    baseUomCode: columnsOfType(plan, 'UOM').length > 0 ? plan.baseUnit : null,
    fields,
  });
}
