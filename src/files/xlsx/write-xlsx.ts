/** Writes a workbook as a stream, so that a million rows need no more room than their file. */
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { currencyIn } from '../../protocol/currencies.ts';
import { toDateTime } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { toText, type Scalar } from '../../protocol/json.ts';
import { guardText } from '../formula-guard.ts';
import type { OutputColumn, RowWriter } from '../writer.ts';
import { columnName } from './addresses.ts';
import {
  DATE_FORMAT,
  DATE_TIME_FORMAT,
  encodeCellText,
  serialOf,
  SPREADSHEET_DIGITS,
} from './cell-values.ts';
import {
  escapeXml,
  MAIN_NAMESPACE,
  sheetNameFor,
  sheetPath,
  Style,
  workbookParts,
  XLSX_MEDIA_TYPE,
  XML_START,
} from './workbook-parts.ts';

type Rows = readonly (readonly Scalar[])[];

/** In characters. */
const WIDTH = { least: 12, most: 50, padding: 3 };
const ROWS_THAT_SET_WIDTHS = 200;

function numberFormatOf({ type, formatType }: OutputColumn): string {
  if (type === 'date') return DATE_FORMAT;
  if (type === 'dateTime') return DATE_TIME_FORMAT;
  if (formatType === 'PERCENT') return '0.0#%';
  if (formatType === 'INTEGER') return '#,##0';
  if (!formatType?.startsWith('MONEY')) return 'General';
  const currency = currencyIn(formatType);
  return currency ? `#,##0.00##\\ "${currency}"` : '#,##0.00##';
}

function textXml(reference: string, text: string, style: number): string {
  const content = `<is><t xml:space="preserve">${escapeXml(encodeCellText(text))}</t></is>`;
  return `<c r="${reference}" s="${style}" t="inlineStr">${content}</c>`;
}

/** Null for a value that has to be text, which includes a number that Excel would round. */
function storedNumber(value: string | number | Decimal, { type }: OutputColumn): string | null {
  if (typeof value === 'string') {
    const moment = type === 'date' || type === 'dateTime' ? toDateTime(value) : null;
    return moment && (serialOf(moment)?.toString() ?? null);
  }
  const number = Decimal.from(value).withoutTrailingZeros();
  return number.precision <= SPREADSHEET_DIGITS ? number.toString() : null;
}

function cellXml(reference: string, value: Scalar, column: OutputColumn, style: number): string {
  if (value === null || value === '') return '';
  if (typeof value === 'boolean') return `<c r="${reference}" t="b"><v>${Number(value)}</v></c>`;
  const number = storedNumber(value, column);
  if (number !== null) return `<c r="${reference}" s="${style}"><v>${number}</v></c>`;

  const text = toText(value);
  const isExact = text !== text.trim() || guardText(text) !== text;
  return textXml(reference, text, isExact ? Style.exactText : Style.text);
}

function sheetStart(columns: readonly OutputColumn[], sample: Rows): string {
  const widths = columns.map(({ heading }, index) => {
    const longest = Math.max(heading.length, ...sample.map((row) => toText(row[index]).length));
    const width = Math.min(Math.max(longest + WIDTH.padding, WIDTH.least), WIDTH.most);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const header = columns.map(({ heading }, index) =>
    textXml(`${columnName(index)}1`, heading, Style.header),
  );
  return `${XML_START}<worksheet xmlns="${MAIN_NAMESPACE}">
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join('')}</cols>
<sheetData><row r="1">${header.join('')}</row>`;
}

type WritePart = (xml: string, isLast: boolean) => void;

interface SheetWriter extends Pick<RowWriter, 'add'> {
  end: () => void;
}

export interface WorkbookWriter {
  /** Ends the sheet before it. The title is made into a name that Excel takes. */
  startSheet: (title: string, columns: readonly OutputColumn[]) => Pick<RowWriter, 'add'>;
  finish: () => Blob;
}

function sheetWriter(
  write: WritePart,
  columns: readonly OutputColumn[],
  styleOf: (column: OutputColumn) => number,
): SheetWriter {
  const places = columns.map((column, index) => ({
    column,
    name: columnName(index),
    style: styleOf(column),
  }));
  let rowNumber = 0;

  function rowXml(row: readonly Scalar[]): string {
    rowNumber += 1;
    const cells = places.map(({ column, name, style }, index) =>
      cellXml(`${name}${rowNumber}`, row[index] ?? null, column, style),
    );
    return `<row r="${rowNumber}">${cells.join('')}</row>`;
  }

  function add(rows: Rows): void {
    if (rowNumber === 0) {
      write(sheetStart(columns, rows.slice(0, ROWS_THAT_SET_WIDTHS)), false);
      rowNumber = 1;
    }
    if (rows.length > 0) write(rows.map(rowXml).join(''), false);
  }

  return {
    add,
    end() {
      add([]);
      write('</sheetData></worksheet>', true);
    },
  };
}

export function workbookWriter(): WorkbookWriter {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk.slice());
  });
  const sheetNames: string[] = [];
  const numberFormats: string[] = [];
  let sheet: SheetWriter | undefined;

  function openPart(path: string): WritePart {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return (xml, isLast) => part.push(strToU8(xml), isLast);
  }

  function styleOf(column: OutputColumn): number {
    const format = numberFormatOf(column);
    if (!numberFormats.includes(format)) numberFormats.push(format);
    return Style.firstFormat + numberFormats.indexOf(format);
  }

  return {
    startSheet(title, columns) {
      sheet?.end();
      sheet = sheetWriter(openPart(sheetPath(sheetNames.length)), columns, styleOf);
      sheetNames.push(sheetNameFor(title, sheetNames));
      return sheet;
    },
    finish() {
      sheet?.end();
      for (const [path, xml] of Object.entries(workbookParts(sheetNames, numberFormats))) {
        openPart(path)(XML_START + xml, true);
      }
      zip.end();
      return new Blob(chunks, { type: XLSX_MEDIA_TYPE });
    },
  };
}

/** A workbook of one sheet. */
export function xlsxWriter(columns: readonly OutputColumn[], title: string): RowWriter {
  const { startSheet, finish } = workbookWriter();
  return { add: startSheet(title, columns).add, finish };
}
