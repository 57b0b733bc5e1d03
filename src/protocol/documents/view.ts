/**
 * A document as it leaves the app, on paper or in a workbook. Those are made from a view alone,
 * so what a view lacks cannot reach a customer.
 */
import { Decimal } from '../decimal.ts';
import type { Line, PricedDocument } from '../shapes/document.ts';
import { shownValuesOf, type ShownValue } from './shown-values.ts';
import { inTreeOrder } from './tree.ts';

/** The names of the inputs and results that a customer may see, in order. */
export interface AllowList {
  customerColumns: readonly string[];
  customerFields: readonly string[];
}

export interface ViewColumn {
  name: string;
  /** With the unit, where all its values have the same one. */
  heading: string;
  /** Whether `heading` names the unit. If not, each value shows its own. */
  hasUnit: boolean;
  isNumeric: boolean;
}

export interface ViewRow {
  /** A folder has a heading before what it holds, and a subtotal after it. */
  kind: 'line' | 'heading' | 'subtotal';
  lineId: string;
  /** The labels of the folders that it is in, from the outermost. */
  folders: string[];
  /** Lines count from 1. */
  position: number | null;
  sku: string | null;
  label: string | null;
  /** In the order of the columns. */
  values: (ShownValue | null)[];
}

export interface DocumentView {
  isInternal: boolean;
  /** Such as "Quote". */
  kind: string;
  /** Such as "Draft", for one that must not pass for an offer that stands. */
  notice: string | null;
  number: string | null;
  /** What colleagues call it. Customers do not see that. */
  name: string | null;
  customerId: string | null;
  customerName: string | null;
  validFrom: string | null;
  validUntil: string | null;
  reference: string | null;
  contact: string | null;
  /** HTML that is not yet sanitised. */
  headerText: string | null;
  fields: ShownValue[];
  columns: ViewColumn[];
  rows: ViewRow[];
}

export type Standing = Pick<DocumentView, 'kind' | 'notice'>;

interface Entry extends Omit<ViewRow, 'values'> {
  values: ReadonlyMap<string, ShownValue>;
}

function entriesOf(lineItems: readonly Line[]): Entry[] {
  const entries: Entry[] = [];
  const openSubtotals: Entry[] = [];
  let position = 0;

  for (const { line, folders } of inTreeOrder(lineItems)) {
    entries.push(...openSubtotals.splice(folders.length).toReversed());
    const { lineId, sku, label, outputs } = line;
    const place = { lineId, sku, label, folders: folders.map((folder) => folder.label ?? '') };
    if (line.folder) {
      entries.push({ ...place, kind: 'heading', position: null, values: new Map() });
      const values = shownValuesOf({ inputs: [], outputs });
      openSubtotals.push({ ...place, kind: 'subtotal', position: null, values });
    } else {
      position += 1;
      entries.push({ ...place, kind: 'line', position, values: shownValuesOf(line) });
    }
  }
  return [...entries, ...openSubtotals.toReversed()];
}

function filled(value: ShownValue | undefined): ShownValue[] {
  return value && value.value !== null ? [value] : [];
}

/** A column that is empty on every line is left out. */
function columnOf(name: string, entries: readonly Entry[]): (ViewColumn & { places: number })[] {
  const values = entries.flatMap((entry) => filled(entry.values.get(name)));
  const [first] = values;
  if (!first) return [];
  const hasUnit = first.unit !== null && values.every(({ unit }) => unit === first.unit);
  return [
    {
      name,
      heading: hasUnit ? `${first.label} (${first.unit})` : first.label,
      hasUnit,
      isNumeric: values.some(({ value }) => value instanceof Decimal),
      places: Math.max(...values.map(({ places }) => places)),
    },
  ];
}

function linesOf(
  entries: readonly Entry[],
  names: readonly string[],
): Pick<DocumentView, 'columns' | 'rows'> {
  const columns = [...new Set(names)].flatMap((name) => columnOf(name, entries));
  const rows = entries.map((entry) => ({
    ...entry,
    // One number of places for a column lines up its decimal points.
    values: columns.map(({ name, places }) => {
      const [value] = filled(entry.values.get(name));
      return value ? { ...value, places } : null;
    }),
  }));
  return {
    columns,
    rows: rows.filter(({ kind, values }) => kind !== 'subtotal' || values.some(Boolean)),
  };
}

/** With `allowed`, the customer's view. With `internal`, every input and result. */
export function viewOf(
  document: PricedDocument,
  standing: Standing,
  allowed: AllowList | 'internal',
): DocumentView {
  const isInternal = allowed === 'internal';
  const header = shownValuesOf(document);
  const entries = entriesOf(document.lineItems);
  const fieldNames = isInternal ? header.keys() : new Set(allowed.customerFields);
  const columnNames = isInternal
    ? entries.flatMap(({ values }) => [...values.keys()])
    : allowed.customerColumns;

  return {
    ...standing,
    isInternal,
    number: document.uniqueName,
    name: isInternal ? document.label : null,
    customerId: document.customerId,
    customerName: document.customerName,
    validFrom: document.targetDate,
    validUntil: document.expiryDate,
    reference: document.externalRef,
    contact: document.createdByName,
    headerText: document.headerText,
    fields: [...fieldNames].flatMap((name) => filled(header.get(name))),
    ...linesOf(entries, columnNames),
  };
}

const NOTICES: ReadonlyMap<string, string | null> = new Map([
  ['OFFER', null],
  ['DEAL', null],
  ['PARTIALDEAL', null],
  ['LOST', 'Closed'],
  ['REVOKED', 'Revoked'],
  ['SUPERSEDED', 'Superseded'],
]);

export function standingOfQuote({ quoteStatus }: { quoteStatus: string }): Standing {
  const notice = NOTICES.get(quoteStatus);
  return { kind: 'Quote', notice: notice === undefined ? 'Draft' : notice };
}

/** Such as "Quote P-7 (draft, internal)". */
export function titleOf(view: Standing & Pick<DocumentView, 'number' | 'isInternal'>): string {
  const { kind, number, notice, isInternal } = view;
  const marks = [notice?.toLowerCase(), isInternal && 'internal'].filter(Boolean).join(', ');
  return [kind, number, marks && `(${marks})`].filter(Boolean).join(' ');
}
