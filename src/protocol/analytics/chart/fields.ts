/** What a chart needs to know about the fields of its datamart. */
import { formatValue } from '../../format.ts';
import type { Scalar } from '../../json.ts';
import type { CollectionField } from '../../shapes/collection.ts';
import { PERIODS, titleOfField, valueTypeOfData, type Period } from '../collections.ts';

export type Fields = readonly CollectionField[];

export function fieldNamed(fields: Fields, name: string | null): CollectionField | undefined {
  return fields.find((field) => field.name === name);
}

export function titleOfName(fields: Fields, name: string): string {
  return titleOfField(fieldNamed(fields, name) ?? { name, label: null });
}

/** Month, for the month of a date. */
export function periodOf({ name, system }: CollectionField): Period | undefined {
  return system ? PERIODS.find((period) => name.endsWith(period)) : undefined;
}

export function isTime(field: CollectionField | undefined): boolean {
  if (!field) return false;
  return field.type === 'DATE' || field.type === 'DATETIME' || periodOf(field) !== undefined;
}

const monthFormat = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/** A dimension's value as people read it, such as "Jul 2031" for 2031-M07. */
export function formatGroup(value: Scalar, field: CollectionField | undefined): string {
  if (value === null || value === '') return '(Empty)';
  const month = field && periodOf(field) && /^(\d{4})-M(\d\d)$/.exec(String(value));
  if (month) return monthFormat.format(new Date(`${month[1]}-${month[2]}-01T00:00:00Z`));
  const type = valueTypeOfData(field?.type ?? null);
  // A whole number to group by is a code or a year, and takes no thousands mark.
  return formatValue(value, { type: type === 'integer' ? 'untyped' : type });
}
