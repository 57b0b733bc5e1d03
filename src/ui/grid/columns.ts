import {
  allOf,
  anyOf,
  where,
  type AttributeMeta,
  type Criteria,
  type Row,
} from '../../client/index.ts';
import { isNumberFormat, isNumeric, valueTypeOf } from '../../protocol/fields.ts';
import type { Json } from '../../protocol/json.ts';
import { formatValue } from '../format.ts';
import type { GridColumn } from './types.ts';

export function titleOf(meta: AttributeMeta): string | null {
  return meta.labelTranslations[''] || meta.label;
}

export function columnFromMeta<R extends Row>(meta: AttributeMeta): GridColumn<R> {
  return {
    name: meta.fieldName,
    title: titleOf(meta) ?? meta.fieldName.replace(/^attribute/, 'Attribute '),
    label: meta.label,
    type: valueTypeOf(meta.fieldType),
    formatType: meta.formatType,
    required: meta.requiredField,
    editable: !meta.readOnly,
  };
}

export function showsNumbers({
  type,
  formatType = null,
}: Pick<GridColumn, 'type' | 'formatType'>): boolean {
  return isNumeric(type) || isNumberFormat(formatType);
}

export function formatCell<R extends Row>(
  column: GridColumn<R>,
  row: R,
  value: Json | undefined,
): string {
  return formatValue(value, { ...column, currency: column.currencyOf?.(row) });
}

/** Rows that hold every word, each in any of the fields. */
export function wordsIn(fieldNames: readonly string[], text: string): Criteria {
  const words = text.split(/\s+/).filter(Boolean);
  return allOf(
    ...words.map((word) => anyOf(...fieldNames.map((name) => where.text(name, 'iContains', word)))),
  );
}

export function searchCriteria<R extends Row>(
  columns: readonly GridColumn<R>[],
  text = '',
): Criteria {
  const searched = columns.filter(
    (column) => column.searchable ?? ['text', 'untyped'].includes(column.type),
  );
  return wordsIn(
    searched.map((column) => column.name),
    text,
  );
}
