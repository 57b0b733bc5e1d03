/** Workbooks written as bare XML, as another program would leave them. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readSheet } from '../read-sheet.ts';
import { textOf } from '../sheet.ts';
import { escapeXml, MAIN_NAMESPACE, sheetPath, workbookParts } from '../xlsx/workbook-parts.ts';

/** By address. Text that starts with = is a formula, and with < the cell's own XML. */
type Cells = Record<string, string>;

function cellXml(address: string, content: string) {
  if (content.startsWith('<c ')) return content;
  if (content.startsWith('='))
    return `<c r="${address}"><f>${escapeXml(content.slice(1))}</f><v>7</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${escapeXml(content)}</t></is></c>`;
}

/** `after` follows the rows, as merged cells do. */
export function sheetXml(cells: Cells, after = '') {
  const rowOf = (address: string) => address.replace(/\D/g, '');
  const rows = [...new Set(Object.keys(cells).map(rowOf))].map((row) => {
    const own = Object.entries(cells).filter(([address]) => rowOf(address) === row);
    return `<row r="${row}">${own.map(([address, content]) => cellXml(address, content)).join('')}</row>`;
  });
  return `<worksheet xmlns="${MAIN_NAMESPACE}"><sheetData>${rows.join('')}</sheetData>${after}</worksheet>`;
}

/** Style 4 has the format 0.0. `change` may rewrite or add parts. */
export function workbookOf(
  sheets: Record<string, string>,
  change = (parts: Record<string, string>) => parts,
) {
  const parts = change({
    ...workbookParts(Object.keys(sheets), ['0.0']),
    ...Object.fromEntries(Object.values(sheets).map((xml, index) => [sheetPath(index), xml])),
  });
  return new Uint8Array(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

export function partsOf(workbook: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(workbook)).map(([path, bytes]) => [path, strFromU8(bytes)]),
  );
}

/** By address. */
export function formulasOf(workbook: Uint8Array, sheetIndex = 0): Cells {
  const found = (partsOf(workbook)[sheetPath(sheetIndex)] ?? '').matchAll(
    /<c r="(\w+)"[^>]*><f[^>]*>([^<]*)/g,
  );
  return Object.fromEntries(
    [...found].map(([, address, formula = '']) => [
      address,
      formula.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    ]),
  );
}

/** Each row that holds something, with its filled cells joined by a bar. */
export function rowsOf(workbook: Uint8Array, sheetName?: string) {
  return readSheet(workbook, { sheetName }).lines.map(({ cells }) =>
    cells.map(textOf).filter(Boolean).join('|'),
  );
}
