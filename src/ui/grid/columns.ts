import type { ReactNode } from 'react';
import { allOf, anyOf, where, type Criteria, type Json, type Row } from '../../client/index.ts';
import { isNumberFormat, isNumeric } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import type { Field, Table } from '../../tables/table.ts';
import type { CellPlace } from '../edits/cell-edits.ts';
import { formatValue, type Format } from '../format.ts';

/** Says where a value comes from, or what is wrong with it. */
export interface CellMark {
  kind: 'inherited' | 'manual' | 'warning' | 'alert' | 'changed' | 'added' | 'deleted';
  note: string;
}

export interface GridColumn extends Field {
  /** Why this row's cell cannot be edited now, or null if it can. */
  lockOf?: (row: Row) => string | null;
  /** Its locks are the exception, so the cells that can be edited are not tinted. */
  isUsuallyOpen?: boolean;
  /** What +3% starts from while the cell is empty. */
  baseOf?: (row: Row) => Json | undefined;
  currencyOf?: (row: Row) => string | null;
  render?: (row: Row) => ReactNode;
  marksOf?: (row: Row) => readonly CellMark[];
  /** Named in messages about the row. The first such column is pinned and opens the row. */
  identifiesRow?: boolean;
  /** Whether the quick search looks here. Text columns are searched unless this is false. */
  searchable?: boolean;
  /** Until the user chooses otherwise. */
  hidden?: boolean;
  pinned?: boolean;
  width?: number;
  /** Takes the width that is left over. */
  grows?: boolean;
  emphasised?: boolean;
}

const NAMING_KEY_PARTS = 3;

export function columnsOf({ fields, businessKey }: Table): GridColumn[] {
  const currency = fields.find(({ title }) => title.toLowerCase() === 'currency');
  const currencyOf = currency && ((row: Row): string => toText(row[currency.name]));
  // A table with no named attribute still has to show what was loaded into it.
  const hasNamed = fields.some(({ name, isSpare }) => name.startsWith('attribute') && !isSpare);
  const naming = [fields[0]?.name, ...businessKey.slice(0, NAMING_KEY_PARTS)];
  return fields.map((field) => ({
    ...field,
    currencyOf,
    identifiesRow: naming.includes(field.name),
    hidden: field.isSpare && hasNamed,
    searchable: field.isSpare && hasNamed ? false : undefined,
  }));
}

export function showsNumbers({ type, formatType = null }: Field): boolean {
  return isNumeric(type) || isNumberFormat(formatType);
}

export function formatOf(column: GridColumn, row: Row): Format & Pick<Field, 'type'> {
  const { type, formatType } = column;
  return { type, formatType, currency: column.currencyOf?.(row), isEntered: !column.isCalculated };
}

export function formatCell(column: GridColumn, row: Row, value: Json | undefined): string {
  return column.textOf?.(row) ?? formatValue(value, formatOf(column, row));
}

export function isWritable(column: Field): boolean {
  return !column.readOnly && !column.isCalculated;
}

/** Why a cell cannot be edited, or null if it can. */
export function lockOf(column: GridColumn, row: Row): string | null {
  return isWritable(column) ? (column.lockOf?.(row) ?? null) : `${column.title} cannot be changed.`;
}

/** For messages, such as "PU-1001, Manual price". */
export function placeOf({ rowName, field }: CellPlace, columns: readonly GridColumn[]): string {
  return `${rowName}, ${columns.find(({ name }) => name === field)?.title ?? field}`;
}

/** Rows that hold every word, each in any of the fields. */
export function wordsIn(fieldNames: readonly string[], text: string): Criteria {
  const words = text.split(/\s+/).filter(Boolean);
  return allOf(
    ...words.map((word) => anyOf(...fieldNames.map((name) => where.text(name, 'iContains', word)))),
  );
}

export function searchCriteria(columns: readonly GridColumn[], text = ''): Criteria {
  const searched = columns.filter(
    (column) => column.searchable ?? ['text', 'untyped'].includes(column.type),
  );
  return wordsIn(
    searched.map((column) => column.name),
    text,
  );
}
