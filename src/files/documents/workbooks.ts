/** Quotes and other documents as workbooks. Each function throws a `FileError` for a bad template. */
import { viewOf, type AllowList } from '../../protocol/documents/view.ts';
import { documentSchema } from '../../protocol/shapes/document.ts';
import { NO_LETTERHEAD } from '../../protocol/shapes/letterhead.ts';
import { layOutSheet, type SheetLayout } from '../xlsx/edit/lay-out-sheet.ts';
import { OpenWorkbook } from '../xlsx/edit/open-workbook.ts';
import { CellWriter } from '../xlsx/edit/write-cell.ts';
import { fillTemplate } from './fill-template.ts';
import type { Contents } from './placeholders.ts';
import { openTemplate, readSheets } from './read-template.ts';
import { standardSheet } from './standard-sheet.ts';
import { HELP_SHEET, starterSheets } from './starter-template.ts';

type Bytes = Uint8Array<ArrayBuffer>;

function newWorkbook(sheets: readonly SheetLayout[]): Bytes {
  const workbook = OpenWorkbook.blank();
  const writer = new CellWriter(workbook);
  for (const sheet of sheets) layOutSheet(workbook, writer, sheet);
  return workbook.pack();
}

export function starterTemplate(kind: string, allowed: AllowList): Bytes {
  return newWorkbook(starterSheets(kind, allowed));
}

export function documentWorkbook(contents: Contents, template: Uint8Array | null): Bytes {
  if (!template) return newWorkbook([standardSheet(contents)]);

  const workbook = openTemplate(template);
  workbook.removeSheet(HELP_SHEET);
  const writer = new CellWriter(workbook);
  const sheets = readSheets(workbook);
  fillTemplate(workbook, writer, sheets, contents);

  // A template has no place for every column of the internal view.
  const showsLines = sheets.some(({ lineRow }) => lineRow) && !contents.view.isInternal;
  if (!showsLines) layOutSheet(workbook, writer, standardSheet(contents));
  workbook.calculateOnOpening();
  return workbook.pack();
}

/** Fills it with an empty document, so that whatever would fail later fails now. */
export function checkTemplate(template: Uint8Array): void {
  const view = viewOf(documentSchema.parse({}), { kind: 'Sample', notice: null }, 'internal');
  documentWorkbook({ view, letterhead: NO_LETTERHEAD }, template);
}
