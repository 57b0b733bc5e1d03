/** Adds a sheet that is laid out for reading and printing. */
import { columnName } from '../addresses.ts';
import { MAIN_NAMESPACE } from '../workbook-parts.ts';
import type { OpenWorkbook } from './open-workbook.ts';
import type { Look } from './styles.ts';
import type { CellValue, CellWriter } from './write-cell.ts';
import { element, type XmlElement } from './xml.ts';

export interface LaidCell extends CellValue {
  look?: Look;
}

export interface LaidRow {
  /** From the first column. */
  cells: readonly (LaidCell | null)[];
  /** The last cell takes up the rest of the row. */
  spans?: boolean;
  /** In lines of text. A spreadsheet does not work that out for merged cells. */
  lines?: number;
  /** It is printed again on every page. */
  isHeading?: boolean;
}

export interface SheetLayout {
  title: string;
  /** Of each column, in characters. */
  widths: readonly number[];
  rows: readonly LaidRow[];
}

const LINE_POINTS = 15;
const TALLEST_ROW_POINTS = 409;
const WIDEST_UPRIGHT_PAGE = 130;

function rowElement(writer: CellWriter, { cells, lines }: LaidRow, number: number): XmlElement {
  const written = cells.flatMap((laid, index) => {
    if (!laid) return [];
    const s = writer.styles.of(laid.look ?? {});
    const cell = element('c', { r: `${columnName(index)}${number}`, s });
    writer.write(cell, laid);
    return [cell];
  });
  const height = lines && String(Math.min(lines * LINE_POINTS, TALLEST_ROW_POINTS));
  return element(
    'row',
    { r: String(number), ...(height && { ht: height, customHeight: '1' }) },
    written,
  );
}

function mergesOf({ rows, widths }: SheetLayout): XmlElement[] {
  const merges = rows.flatMap(({ cells, spans }, index) => {
    if (!spans || cells.length >= widths.length) return [];
    const ends = [cells, widths].map(({ length }) => `${columnName(length - 1)}${index + 1}`);
    return [element('mergeCell', { ref: ends.join(':') })];
  });
  return merges.length > 0 ? [element('mergeCells', {}, merges)] : [];
}

function printSettings({ widths }: SheetLayout): XmlElement[] {
  const isWide = widths.reduce((sum, width) => sum + width, 0) > WIDEST_UPRIGHT_PAGE;
  return [
    element('pageSetup', { fitToHeight: '0', orientation: isWide ? 'landscape' : 'portrait' }),
    element('headerFooter', {}, [element('oddFooter', {}, ['&RPage &P of &N'])]),
  ];
}

export function layOutSheet(workbook: OpenWorkbook, writer: CellWriter, layout: SheetLayout): void {
  const columns = layout.widths.map((width, index) => {
    const place = String(index + 1);
    return element('col', { min: place, max: place, width: String(width), customWidth: '1' });
  });
  const rows = layout.rows.map((row, index) => rowElement(writer, row, index + 1));
  const root = element('worksheet', { xmlns: MAIN_NAMESPACE }, [
    element('sheetPr', {}, [element('pageSetUpPr', { fitToPage: '1' })]),
    element('sheetViews', {}, [element('sheetView', { showGridLines: '0', workbookViewId: '0' })]),
    element('cols', {}, columns),
    element('sheetData', {}, rows),
    ...mergesOf(layout),
    ...printSettings(layout),
  ]);
  const { name, index } = workbook.addSheet(layout.title, root);

  const heading = layout.rows.findIndex(({ isHeading }) => isHeading) + 1;
  if (heading === 0) return;
  const titles = element(
    'definedName',
    { name: '_xlnm.Print_Titles', localSheetId: String(index) },
    [`'${name}'!$${heading}:$${heading}`],
  );
  workbook.section('definedNames').children.push(titles);
}
