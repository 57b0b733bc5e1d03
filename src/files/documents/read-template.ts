/** Opens a template and finds its placeholders, or says what is wrong with it. */
import { FileError } from '../file-error.ts';
import { isWorkbook } from '../read-sheet.ts';
import { damaged } from '../xlsx/archive.ts';
import { decodeCellText } from '../xlsx/cell-values.ts';
import { OpenWorkbook, type OpenSheet } from '../xlsx/edit/open-workbook.ts';
import { mergeAcross } from '../xlsx/edit/repeat-row.ts';
import { cellsOf, loosenCells, numberOfRow, rowsOf } from '../xlsx/edit/sheet-cells.ts';
import { childOf, childrenOf, textIn, type XmlElement } from '../xlsx/edit/xml.ts';
import { unpack } from '../zip/unpack.ts';
import { isKnown, isOfLine, namesIn } from './placeholders.ts';

/** A stretch of a cell's text in one font. */
export interface Run {
  text: string;
  font: XmlElement | undefined;
}

/** A cell that has placeholders. */
export interface Blank {
  cell: XmlElement;
  row: XmlElement;
  runs: Run[];
  text: string;
  names: string[];
}

export interface TemplateSheet {
  sheet: OpenSheet;
  blanks: Blank[];
  /** The row that is repeated for each line. */
  lineRow: XmlElement | undefined;
}

const MIB = 2 ** 20;
const UNPACKED_MIB = 12;
/** Over all the sheets. They are written again for every line. */
const REPEATED = { cells: 100, formulaLength: 10_000 };

export function openTemplate(bytes: Uint8Array): OpenWorkbook {
  if (!isWorkbook(bytes)) throw new FileError('A template must be an Excel workbook (.xlsx).');
  const tooLarge = (): FileError =>
    new FileError(`The template unpacks to more than ${UNPACKED_MIB} MiB. Take data out of it.`);
  const files = unpack(bytes, ({ path }) => !path.endsWith('/'), {
    damaged,
    tooLarge,
    mostBytes: UNPACKED_MIB * MIB,
  });
  const workbook = new OpenWorkbook(files);
  if (workbook.isPlain) return workbook;
  throw new FileError('This is not a plain workbook. Save it as .xlsx, without macros.');
}

function runsIn(text: XmlElement | undefined): Run[] {
  const runs = childrenOf(text, 'r');
  return (runs.length > 0 ? runs : [text]).map((run) => ({
    text: decodeCellText(textIn(childOf(run, 't'))),
    font: childOf(run, 'rPr'),
  }));
}

function blanksOf(sheet: OpenSheet, strings: readonly XmlElement[]): Blank[] {
  return rowsOf(sheet).flatMap((row) =>
    cellsOf(row).flatMap((cell) => {
      const isShared = cell.attributes.t === 's';
      const runs = runsIn(
        isShared ? strings[Number(textIn(childOf(cell, 'v')))] : childOf(cell, 'is'),
      );
      const text = runs.map((run) => run.text).join('');
      const names = namesIn(text);
      return names.length > 0 ? [{ cell, row, runs, text, names }] : [];
    }),
  );
}

function checkNames({ name: sheetName }: OpenSheet, blanks: readonly Blank[]): void {
  for (const { cell, names } of blanks) {
    const unknown = names.find((name) => !isKnown(name));
    if (unknown === undefined) continue;
    throw new FileError(
      `Cell ${cell.attributes.r} of "${sheetName}" has {{${unknown.slice(0, 50)}}}, which is not a placeholder. The starter template lists them.`,
    );
  }
}

function lineRowOf(sheet: OpenSheet, blanks: readonly Blank[]): XmlElement | undefined {
  const [row, second] = new Set(
    blanks.filter(({ names }) => names.some(isOfLine)).map((blank) => blank.row),
  );
  if (!row) return undefined;
  if (second) {
    throw new FileError(
      `Rows ${numberOfRow(row)} and ${numberOfRow(second)} of "${sheet.name}" both have placeholders of a line. Only one row of a sheet can be repeated.`,
    );
  }
  const merged = mergeAcross(sheet, numberOfRow(row));
  if (merged) {
    throw new FileError(
      `The merged cells ${merged} of "${sheet.name}" join the row of a line to another row. Unmerge them.`,
    );
  }
  return row;
}

function checkRepeated(cells: readonly XmlElement[]): void {
  if (cells.length > REPEATED.cells) {
    throw new FileError(
      `The row of a line has ${cells.length} cells in use, and may have ${REPEATED.cells}. Delete the columns to its right.`,
    );
  }
  const formulas = cells.map((cell) => textIn(childOf(cell, 'f'))).join('');
  if (formulas.length > REPEATED.formulaLength) {
    throw new FileError(
      `The formulas in the row of a line may have ${REPEATED.formulaLength} characters in all.`,
    );
  }
}

export function readSheets(workbook: OpenWorkbook): TemplateSheet[] {
  const strings = childrenOf(workbook.relatedParts('sharedStrings')[0], 'si');
  const sheets = workbook.sheets().map((sheet) => {
    loosenCells(sheet);
    const blanks = blanksOf(sheet, strings);
    checkNames(sheet, blanks);
    return { sheet, blanks, lineRow: lineRowOf(sheet, blanks) };
  });

  checkRepeated(sheets.flatMap(({ lineRow }) => (lineRow ? cellsOf(lineRow) : [])));
  return sheets;
}
