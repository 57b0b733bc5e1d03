/** A plan for a file, which the user then confirms or changes. */
import type { ColumnProfile, FileProfile, KeyCandidate } from '../../../files/profile-columns.ts';
import { isCurrencyCode } from '../../../protocol/currencies.ts';
import type { DataType } from '../../../protocol/shapes/collection.ts';
import { currencyMarksOf, typeOfColumn } from './column-types.ts';
import { suggests } from './headings.ts';
import type { PlannedColumn, UploadPlan } from './plan.ts';
import { isPerUnit } from './price-basis.ts';

export type Master = 'product' | 'customer';

/** What a proposal needs to know beside the file's profile. */
export interface Surroundings {
  label: string;
  baseCurrency: string | null;
  baseUnit: string | null;
  /** Those of the values that are SKUs or customer ids. Null if there are none to compare with. */
  findKnown: (master: Master, values: string[]) => Promise<ReadonlySet<string> | null>;
  findKey: (candidates: KeyCandidate[]) => Promise<number[]>;
}

type Typed = ColumnProfile & { type: DataType | null };

/** With more values than this, and hardly any repeated, a column is no use for grouping. */
const FEW_VALUES = 50;
const KNOWN_SHARE = 0.5;
const KEY_CANDIDATES = 12;
const STRAY_LINES = 3;

/** A data source has one currency and one unit, so any further ones are plain text. */
function withTypes(columns: readonly ColumnProfile[]): Typed[] {
  const types = columns.map(typeOfColumn);
  return columns.map((column, position) => {
    const type = types[position] ?? null;
    const isFurther = (type === 'CURRENCY' || type === 'UOM') && types.indexOf(type) < position;
    return { ...column, type: isFurther ? 'TEXT' : type };
  });
}

function namesMaster(column: ColumnProfile, master: Master): boolean {
  return suggests(column, master) && !suggests(column, 'description');
}

/** The column that holds SKUs or customer ids: by its values, or with none to compare, by its heading. */
async function findLink(
  texts: readonly Typed[],
  master: Master,
  { findKnown }: Surroundings,
): Promise<Typed | undefined> {
  const known = await findKnown(master, [...new Set(texts.flatMap(({ values }) => values))]);
  const named = texts.filter((column) => namesMaster(column, master));
  if (!known) return named.find((column) => suggests(column, 'code')) ?? named[0];

  const shareOf = ({ values }: Typed): number =>
    values.filter((value) => known.has(value)).length / values.length;
  return (
    named.find((column) => shareOf(column) > 0) ??
    texts.find((column) => shareOf(column) >= KNOWN_SHARE)
  );
}

/** The likeliest first. A column that only happens to differ in this file would fail the next. */
function keyCandidates(
  columns: readonly Typed[],
  rowCount: number,
  pricingDate?: Typed,
): KeyCandidate[] {
  // A row of units or a note may stand among the rows.
  const isFilled = ({ emptyCount }: Typed): boolean =>
    emptyCount <= Math.min(STRAY_LINES, rowCount / 10);
  const usable = columns.filter(
    (column) => isFilled(column) && (column.type === 'TEXT' || column.type === 'INTEGER'),
  );
  const describesNothing = usable.filter((column) => !suggests(column, 'description'));
  const lines = describesNothing.filter((column) => suggests(column, 'line'));
  const documents = describesNothing.filter(
    (column) => suggests(column, 'document') && !lines.includes(column),
  );
  const product = usable.find((column) => namesMaster(column, 'product'));
  const customer = usable.find((column) => namesMaster(column, 'customer'));
  const ids = usable.filter(({ heading }) => /^(?:(?:row|line|record)\W*)?id$/i.test(heading));
  const date = pricingDate && isFilled(pricingDate) ? pricingDate : undefined;

  const exact = [
    ...documents.flatMap((document) => lines.map((line) => [document, line])),
    ...ids.map((id) => [id]),
  ];
  const likely = [
    ...documents.flatMap((document) => [product ? [document, product] : [document]]),
    ...(documents.length === 0 && date && product && customer ? [[date, customer, product]] : []),
  ];
  return [...exact, ...likely].slice(0, KEY_CANDIDATES).map((parts) => ({
    columns: parts.map(({ index }) => index),
    allowsRepeats: exact.includes(parts),
  }));
}

function isDimension(column: Typed, rowCount: number): boolean {
  const { type, distinctCount } = column;
  if (type !== 'TEXT') return ['DATE', 'CURRENCY', 'UOM', 'BOOLEAN'].some((each) => each === type);
  if (suggests(column, 'product') || suggests(column, 'customer')) return true;
  if (suggests(column, 'document') && !suggests(column, 'description')) return false;
  return !suggests(column, 'line') && (distinctCount <= FEW_VALUES || distinctCount < rowCount / 2);
}

/** The partition's own if the file has it, or else the file's most common one. */
function baseAmong(column: Typed | undefined, own: string | null): string | null {
  if (!column) return null;
  return column.values.find((value) => value === own) ?? column.values[0] ?? null;
}

export function currencyMarksIn(amounts: readonly ColumnProfile[]): string[] {
  return [...new Set(amounts.flatMap(currencyMarksOf))];
}

export async function proposePlan(file: FileProfile, around: Surroundings): Promise<UploadPlan> {
  const columns = withTypes(file.columns);
  const ofType = (wanted: DataType): Typed[] => columns.filter(({ type }) => type === wanted);
  const amounts = ofType('MONEY');
  const [quantity] = ofType('QUANTITY');
  const dates = ofType('DATE').filter((column) => !suggests(column, 'laterDate'));
  const pricingDate =
    dates.find(({ heading }) => /pricing|invoice|billing|rechnung/i.test(heading)) ??
    dates[0] ??
    ofType('DATE')[0];

  const product = await findLink(ofType('TEXT'), 'product', around);
  const others = ofType('TEXT').filter((column) => column !== product);
  const customer = await findLink(others, 'customer', around);
  const key = await around.findKey(keyCandidates(columns, file.rowCount, pricingDate));
  const [mark = '', ...otherMarks] = currencyMarksIn(amounts);

  function planned(column: Typed): PlannedColumn {
    const { index, heading, type } = column;
    const isLink = column === product || column === customer;
    return {
      index,
      heading,
      label: heading.replace(/\s+/g, ' ') || `Column ${index + 1}`,
      type,
      isPerUnit: type === 'MONEY' && quantity !== undefined && isPerUnit(column, quantity, amounts),
      isPercent: column.marks.includes('%'),
      isKey: key.includes(index),
      isDimension: isLink || isDimension(column, file.rowCount),
    };
  }

  return {
    label: around.label,
    columns: columns.map(planned),
    pricingDate: pricingDate?.index ?? null,
    quantity: quantity?.index ?? null,
    product: product?.index ?? null,
    customer: customer?.index ?? null,
    currency: otherMarks.length === 0 && isCurrencyCode(mark) ? mark : null,
    baseCurrency: baseAmong(ofType('CURRENCY')[0], around.baseCurrency),
    baseUnit: baseAmong(ofType('UOM')[0], around.baseUnit),
  };
}
