/** The figures of a summary: how the URL spells them, and how people read them. */
import { Decimal, toDecimal, type Json } from '../../../client/index.ts';
import { placesOf } from '../../../protocol/currencies.ts';
import {
  AGGREGATION_MODES,
  summaryKeysOf,
  type Projection,
} from '../../../protocol/shapes/summary.ts';
import { inSentence, type SummaryColumn } from './columns.ts';

export interface Figure extends Projection {
  title: string;
  formatType: string;
  keys: ReturnType<typeof summaryKeysOf>;
}

export const AVERAGE_PRICE: Projection = {
  aggregationMode: 'AVG',
  fieldName: 'resultPrice',
  weight: null,
};

/** Below this, an average keeps the further places that a small unit price needs. */
const SMALL_AMOUNT = Decimal.from(10);
const SMALL_PLACES = 4;

/** Such as "AVG:Margin:Volume,SUM:Volume". */
export function writeFigures(figures: readonly Projection[]): string {
  return figures
    .map(({ aggregationMode, fieldName, weight }) =>
      [aggregationMode, fieldName, weight].filter(Boolean).join(':'),
    )
    .join(',');
}

function toFigure(
  mode: Projection['aggregationMode'],
  field: SummaryColumn,
  weight?: SummaryColumn,
): Figure {
  const projection = {
    aggregationMode: mode,
    fieldName: field.value,
    weight: weight?.value ?? null,
  };
  const figure = { ...projection, keys: summaryKeysOf(projection) };
  const isMoney = (column?: SummaryColumn): boolean =>
    column?.formatType?.startsWith('MONEY') === true;
  const [name, weightName] = [inSentence(field.label), weight && inSentence(weight.label)];
  if (mode === 'AVG') {
    const title = `Average ${name}${weight ? `, weighted by ${weightName}` : ''}`;
    const keepsFormat = isMoney(field) || field.formatType === 'PERCENT';
    return { ...figure, title, formatType: (keepsFormat && field.formatType) || 'NUMERIC' };
  }
  const title = `Sum of ${name}${weight ? ` × ${weightName}` : ''}`;
  const money = [field, weight].find(isMoney)?.formatType;
  return { ...figure, title, formatType: money ?? (weight ? null : field.formatType) ?? 'NUMERIC' };
}

/** Figures on a column that the lists lack are left out. */
export function readFigures(text: string | undefined, columns: readonly SummaryColumn[]): Figure[] {
  const columnNamed = (name?: string): SummaryColumn | undefined =>
    columns.find(({ value }) => value === name);
  function read(spelt: string): Figure | [] {
    const [modeName, fieldName, weightName] = spelt.split(':');
    const mode = AGGREGATION_MODES.find((each) => each === modeName);
    const [field, weight] = [columnNamed(fieldName), columnNamed(weightName)];
    return mode && field && (weight || !weightName) ? toFigure(mode, field, weight) : [];
  }
  const figures = (text ?? '').split(',').flatMap(read);
  return figures.length > 0 ? figures : [writeFigures([AVERAGE_PRICE])].flatMap(read);
}

/** A sum is shown as it is. An average has no last digit, so it is rounded. */
export function shownValue(
  figure: Figure,
  value: Json | undefined,
  currency: string,
): Decimal | null {
  const number = toDecimal(value);
  if (!number || figure.aggregationMode === 'SUM' || figure.formatType === 'PERCENT') return number;
  const places = figure.formatType === 'NUMERIC' ? 2 : placesOf(currency);
  return number.round(number.abs().compare(SMALL_AMOUNT) < 0 ? SMALL_PLACES : places);
}
