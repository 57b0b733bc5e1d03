/** A document's sheet where no template says how it should look. */
import type { DocumentView, ViewRow } from '../../protocol/documents/view.ts';
import { linesOfHtml } from '../../protocol/html-text.ts';
import type { LaidCell, LaidRow, SheetLayout } from '../xlsx/edit/lay-out-sheet.ts';
import type { Look } from '../xlsx/edit/styles.ts';
import { countValue, dateValue, shownValue, textValue } from './cell-values.ts';
import { detail, FIRST_COLUMNS, GAP, headings, Looks, title, total, wide } from './looks.ts';
import type { Contents } from './placeholders.ts';

/** In characters. Padding leaves room for the separators of thousands. */
const WIDTH = { least: 12, most: 40, padding: 5 };

function widthFor(texts: readonly string[]): number {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return Math.min(Math.max(longest + WIDTH.padding, WIDTH.least), WIDTH.most);
}

function widthsOf({ columns, rows, fields }: DocumentView): number[] {
  const totals = fields
    .filter(({ isResult }) => isResult)
    .map((field) => shownValue(field, true).text);
  const widths = columns.map(({ heading, hasUnit }, index) =>
    widthFor([
      heading,
      ...rows.map(({ values }) => shownValue(values[index], !hasUnit).text),
      ...(index === columns.length - 1 ? totals : []),
    ]),
  );
  return [...FIRST_COLUMNS.map(({ width }) => width), ...widths];
}

function detailsOf(view: DocumentView): LaidRow[] {
  const entered = view.fields.filter(({ isResult }) => !isResult);
  const details = [
    ['Name', textValue(view.name)],
    ['Customer', textValue(view.customerName)],
    ['Customer no.', textValue(view.customerId)],
    ['Valid from', dateValue(view.validFrom)],
    ['Valid until', dateValue(view.validUntil)],
    ['Your reference', textValue(view.reference)],
    ['Contact', textValue(view.contact)],
    ...entered.map((field) => [field.label, shownValue(field, true)] as const),
  ] as const;
  return details.filter(([, { value }]) => value).map(([label, value]) => detail(label, value));
}

function rowOf(
  { kind, folders, position, sku, label, values }: ViewRow,
  view: DocumentView,
): LaidRow {
  const look: Look = { line: {}, heading: Looks.folder, subtotal: Looks.sum }[kind];
  const description = kind === 'subtotal' ? `Subtotal ${label ?? ''}` : label;
  const cells: LaidCell[] = [
    { ...countValue(position), look: { ...look, align: 'left' } },
    { value: sku, look },
    { value: description, look: { ...look, indent: folders.length, wraps: true } },
    ...view.columns.map(({ hasUnit }, index) => ({ ...shownValue(values[index], !hasUnit), look })),
  ];
  return { cells };
}

export function standardSheet({ view, letterhead }: Contents): SheetLayout {
  const widths = widthsOf(view);
  const lineLength = widths.reduce((sum, width) => sum + width, 0);
  const paragraphs = (texts: readonly string[], look: Look): LaidRow[] =>
    texts.filter(Boolean).map((text) => wide(text, look, Math.ceil(text.length / lineLength)));
  const totals = view.fields.filter(({ isResult }) => isResult);
  const warnings = [view.notice ?? '', view.isInternal ? 'Internal: not for the customer' : ''];

  const blocks = [
    [
      ...paragraphs([letterhead.name ?? ''], { isBold: true }),
      ...paragraphs(letterhead.address?.split('\n') ?? [], Looks.label),
    ],
    [title(`${view.kind} ${view.number ?? ''}`), ...paragraphs(warnings, Looks.warning)],
    detailsOf(view),
    paragraphs(linesOfHtml(view.headerText ?? ''), {}),
    [headings([...FIRST_COLUMNS, ...view.columns]), ...view.rows.map((row) => rowOf(row, view))],
    totals.map((field) => total(field.label, shownValue(field, true), widths.length)),
    paragraphs(letterhead.terms?.split('\n') ?? [], Looks.smallPrint),
  ];
  const rows = blocks.filter(({ length }) => length > 0).flatMap((block) => [GAP, ...block]);
  return { title: view.number ?? view.kind, widths, rows: rows.slice(1) };
}
