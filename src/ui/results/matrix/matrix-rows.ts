/** A matrix's columns, and its rows in the order and the selection that the user wants. */
import { Decimal, type Json, type JsonObject } from '../../../client/index.ts';
import { isNumberFormat } from '../../../protocol/fields.ts';
import { isHtml, textOfHtml } from '../../../protocol/html-text.ts';
import { isJsonObject, toText } from '../../../protocol/json.ts';
import type { Matrix } from '../../../protocol/shapes/rich-results.ts';

export interface MatrixContent extends Partial<Matrix> {
  columns: Matrix['columns'];
  entries: Matrix['entries'];
  /** Rows such as a total, which stay at the foot however the others are sorted. */
  footer?: readonly JsonObject[];
}

export interface MatrixColumn {
  name: string;
  title: string;
  tooltip: string | undefined;
  formatType: string | null;
  isNumeric: boolean;
}

export interface Sort {
  column: string;
  direction: 'ascending' | 'descending';
}

const SAMPLE_ROWS = 200;

/** A cell without its style, its link or its tags. */
export function plainValue(cell: Json | undefined): Json {
  if (isJsonObject(cell) && 'cellType' in cell) return plainValue(cell.value);
  return isHtml(cell) ? textOfHtml(cell) : (cell ?? null);
}

function isNumber(value: Json): value is number | Decimal {
  return typeof value === 'number' || value instanceof Decimal;
}

function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function columnsOf(matrix: MatrixContent, language = navigator.language): MatrixColumn[] {
  const sample = matrix.entries.slice(0, SAMPLE_ROWS);
  return [...new Set(matrix.columns)].map((name) => {
    const titles = own(matrix.columnTranslations, name);
    const formatType = own(matrix.columnFormats, name) ?? matrix.defaultFormat ?? null;
    return {
      name,
      title: own(titles, language.slice(0, 2)) ?? titles?.[''] ?? name,
      tooltip: own(matrix.columnTooltips, name) ?? undefined,
      formatType,
      isNumeric:
        isNumberFormat(formatType) || sample.some((entry) => isNumber(plainValue(entry[name]))),
    };
  });
}

/** A column of currencies decides the decimal places of the money beside it. */
export function currencyColumnOf({ columns }: MatrixContent): string {
  return columns.find((name) => name.toLowerCase() === 'currency') ?? '';
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Numbers go before text, and empty cells last in both directions. */
export function sorted(entries: readonly JsonObject[], { column, direction }: Sort): JsonObject[] {
  const numbers: { entry: JsonObject; value: Decimal; key: number }[] = [];
  const texts: { entry: JsonObject; key: string }[] = [];
  const empty: JsonObject[] = [];
  for (const entry of entries) {
    const cell = plainValue(entry[column]);
    if (cell === null || cell === '') empty.push(entry);
    else if (!isNumber(cell)) texts.push({ entry, key: toText(cell) });
    else numbers.push({ entry, value: Decimal.from(cell), key: Decimal.from(cell).toNumber() });
  }
  const sign = direction === 'ascending' ? 1 : -1;
  numbers.sort((left, right) => sign * (left.key - right.key || left.value.compare(right.value)));
  texts.sort((left, right) => sign * collator.compare(left.key, right.key));
  return [...numbers, ...texts].map(({ entry }) => entry).concat(empty);
}

/** Gives the rows that hold every word of a search. The first search makes an index for the next. */
export function searcherOf({ columns, entries }: MatrixContent): (text: string) => JsonObject[] {
  let index: string[] | undefined;
  return (text) => {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return entries;
    const lines = (index ??= entries.map((entry) =>
      columns.map((name) => toText(plainValue(entry[name])).toLowerCase()).join('\n'),
    ));
    return entries.filter((_, at) => words.every((word) => lines[at]?.includes(word)));
  };
}
