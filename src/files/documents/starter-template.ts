/** A template to start from. It works as it is, and its second sheet lists the placeholders. */
import type { AllowList } from '../../protocol/documents/view.ts';
import type { LaidRow, SheetLayout } from '../xlsx/edit/lay-out-sheet.ts';
import { detail, FIRST_COLUMNS, GAP, headings, Looks, title, total, wide } from './looks.ts';
import { COLUMN, FIELD, HEADER_PLACEHOLDERS, LINE_PLACEHOLDERS } from './placeholders.ts';

/** A sheet of this name is help for the template's author, and is no part of what is made from it. */
export const HELP_SHEET = 'Placeholders';

const VALUE_WIDTH = 22;

const HELP = [
  'Type a placeholder into any cell of another sheet. This sheet is left out of the workbooks that are made.',
  "The row that has a line's placeholders is repeated for each line. What is below it moves down.",
  'A range that includes that row grows with it: write SUM(F20:F20), not SUM(F20).',
  "A placeholder that is alone in its cell becomes a number or a date, in the cell's format if it has one.",
  "In the customer's workbook, an input or a result stays empty unless the type shows it to customers.",
];

/** NetPrice reads as "Net Price". */
function spaced(name: string): string {
  return name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
}

function firstSheet(kind: string, { customerColumns, customerFields }: AllowList): SheetLayout {
  const columns = customerColumns.map((name) => ({ heading: spaced(name), isNumeric: true }));
  const widths = [...FIRST_COLUMNS.map(({ width }) => width), ...columns.map(() => VALUE_WIDTH)];
  const line: LaidRow = {
    cells: [
      { value: '{{line.position}}', look: { align: 'left' } },
      { value: '{{line.sku}}' },
      { value: '{{line.label}}', look: { wraps: true } },
      ...customerColumns.map(
        (name) => ({ value: `{{${COLUMN}${name}}}`, look: { align: 'right' } }) as const,
      ),
    ],
  };
  const rows = [
    wide('{{sender}}', { isBold: true }),
    wide('{{senderAddress}}', Looks.label, 3),
    title(`${kind} {{number}}`),
    wide('{{notice}}', Looks.warning),
    detail('Customer', { value: '{{customer}}' }),
    detail('Valid from', { value: '{{validFrom}}' }),
    detail('Valid until', { value: '{{validUntil}}' }),
    detail('Your reference', { value: '{{reference}}' }),
    detail('Contact', { value: '{{contact}}' }),
    GAP,
    wide('{{text}}', {}, 3),
    headings([...FIRST_COLUMNS, ...columns]),
    line,
    GAP,
    ...customerFields.map((name) =>
      total(spaced(name), { value: `{{${FIELD}${name}}}` }, widths.length),
    ),
    GAP,
    wide('{{terms}}', Looks.smallPrint, 4),
  ];
  return { title: kind, widths, rows };
}

function helpSheet(): SheetLayout {
  const placeholders = [
    ...HEADER_PLACEHOLDERS,
    [`${FIELD}NAME`, 'The input or the result of the header that is called NAME'],
    ...LINE_PLACEHOLDERS,
    [`${COLUMN}NAME`, 'The input or the result of the line that is called NAME'],
  ] as const;
  const rows = [
    ...HELP.map((text) => wide(text, {})),
    GAP,
    headings([{ heading: 'Placeholder' }, { heading: 'Becomes' }]),
    ...placeholders.map(([name, meaning]) => ({
      cells: [{ value: `{{${name}}}` }, { value: meaning }],
    })),
  ];
  return {
    title: HELP_SHEET,
    widths: [24, 80],
    rows: rows.map((row) => ({ ...row, isHeading: false })),
  };
}

export function starterSheets(kind: string, allowed: AllowList): SheetLayout[] {
  return [firstSheet(kind, allowed), helpSheet()];
}
