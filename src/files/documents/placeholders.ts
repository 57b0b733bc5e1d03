/** What a template can ask for, such as `{{customer}}` or `{{column.Quantity}}`. */
import type { DocumentView, ViewRow } from '../../protocol/documents/view.ts';
import { linesOfHtml } from '../../protocol/html-text.ts';
import type { Letterhead } from '../../protocol/shapes/letterhead.ts';
import { countValue, dateValue, shownValue, textValue, type DocumentValue } from './cell-values.ts';

/** All that a workbook is made from. */
export interface Contents {
  view: DocumentView;
  letterhead: Letterhead;
}

type Known<Source> = readonly [
  name: string,
  meaning: string,
  read: (source: Source) => DocumentValue,
];

export const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;

/** These are followed by the name of an input or a result: of the header, and of a line. */
export const FIELD = 'field.';
export const COLUMN = 'column.';

export const HEADER_PLACEHOLDERS: readonly Known<Contents>[] = [
  ['number', 'Its number, such as P-7', ({ view }) => textValue(view.number)],
  [
    'notice',
    '"Draft" until it is approved; empty while it stands',
    ({ view }) => textValue(view.notice),
  ],
  ['name', 'Its name, in the internal workbook only', ({ view }) => textValue(view.name)],
  ['customer', "The customer's name", ({ view }) => textValue(view.customerName)],
  ['customerId', "The customer's number", ({ view }) => textValue(view.customerId)],
  ['validFrom', 'The first day that it is valid', ({ view }) => dateValue(view.validFrom)],
  ['validUntil', 'The last day that it is valid', ({ view }) => dateValue(view.validUntil)],
  ['reference', "The customer's reference", ({ view }) => textValue(view.reference)],
  ['contact', 'Who wrote it', ({ view }) => textValue(view.contact)],
  [
    'text',
    'The text above the lines',
    ({ view }) => textValue(linesOfHtml(view.headerText ?? '').join('\n')),
  ],
  ['sender', "The letterhead's name", ({ letterhead }) => textValue(letterhead.name)],
  ['senderAddress', "The letterhead's address", ({ letterhead }) => textValue(letterhead.address)],
  ['terms', "The letterhead's terms", ({ letterhead }) => textValue(letterhead.terms)],
];

export const LINE_PLACEHOLDERS: readonly Known<ViewRow>[] = [
  ['line.position', "A line's number, from 1", ({ position }) => countValue(position)],
  ['line.sku', 'Its SKU', ({ sku }) => textValue(sku)],
  ['line.label', "Its product's name", ({ label }) => textValue(label)],
  ['line.folder', 'The folders that it is in', ({ folders }) => textValue(folders.join(' / '))],
];

export function namesIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name.trim());
}

export function isOfLine(name: string): boolean {
  return name.startsWith(COLUMN) || LINE_PLACEHOLDERS.some(([known]) => known === name);
}

/** Each type of document has its own inputs and results, so any name may follow a prefix. */
export function isKnown(name: string): boolean {
  return (
    isOfLine(name) ||
    name.startsWith(FIELD) ||
    HEADER_PLACEHOLDERS.some(([known]) => known === name)
  );
}

/** What the view does not hold is empty. */
export function valueFor(
  name: string,
  contents: Contents,
  line: ViewRow | undefined,
): DocumentValue {
  const { fields, columns } = contents.view;
  if (name.startsWith(FIELD)) {
    return shownValue(
      fields.find((field) => FIELD + field.name === name),
      true,
    );
  }
  if (name.startsWith(COLUMN)) {
    const index = columns.findIndex((column) => COLUMN + column.name === name);
    return shownValue(line?.values[index], !columns[index]?.hasUnit);
  }
  const ofLine = line && LINE_PLACEHOLDERS.find(([known]) => known === name)?.[2](line);
  return (
    ofLine ??
    HEADER_PLACEHOLDERS.find(([known]) => known === name)?.[2](contents) ??
    textValue(null)
  );
}
