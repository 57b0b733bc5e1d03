/** What the standard sheet and the starter template share. */
import type { LaidCell, LaidRow } from '../xlsx/edit/lay-out-sheet.ts';
import type { Look } from '../xlsx/edit/styles.ts';
import type { CellValue } from '../xlsx/edit/write-cell.ts';

export const Looks = {
  warning: { isBold: true, colour: 'C92A2A' },
  label: { colour: '5C636A' },
  heading: { isBold: true, colour: 'FFFFFF', fill: '343A40', wraps: true },
  folder: { isBold: true, fill: 'F1F3F5' },
  sum: { isBold: true, rule: 'top' },
  smallPrint: { size: 9, colour: '5C636A' },
} satisfies Record<string, Look>;

export const GAP: LaidRow = { cells: [] };

/** Those that every line starts with. */
export const FIRST_COLUMNS = [
  { heading: 'No.', width: 6 },
  { heading: 'SKU', width: 16 },
  { heading: 'Description', width: 44 },
];

export function wide(text: string, look: Look, lines = 1): LaidRow {
  return {
    cells: [{ value: text, look: { ...look, wraps: true } }],
    spans: true,
    lines,
  };
}

export function title(text: string): LaidRow {
  return wide(text, { isBold: true, size: 16 }, 1.5);
}

/** The label runs over the first two columns. */
export function detail(label: string, value: CellValue): LaidRow {
  const cells = [
    { value: label, look: Looks.label },
    null,
    { ...value, look: { align: 'left' } } as const,
  ];
  return { cells, spans: true };
}

export function headings(columns: readonly { heading: string; isNumeric?: boolean }[]): LaidRow {
  const cells = columns.map(({ heading, isNumeric }): LaidCell => ({
    value: heading,
    look: { ...Looks.heading, align: isNumeric ? 'right' : 'left' },
  }));
  return { cells, isHeading: true };
}

/** The value stands in the last column, and its label to the left of it. */
export function total(label: string, value: LaidCell, columnCount: number): LaidRow {
  const look: Look = { isBold: true, align: 'right' };
  const before = Array.from({ length: columnCount - 2 }, () => null);
  return { cells: [...before, { value: label, look }, { ...value, look }] };
}
