/** Makes one row of a sheet many. What is below it moves down, and ranges that hold it grow. */
import { FileError } from '../../file-error.ts';
import type { OpenSheet, OpenWorkbook } from './open-workbook.ts';
import { changeReferences, LAST_ROW, readArea, type End, type Reference } from './references.ts';
import { moveRow, numberOfRow, rowsOf } from './sheet-cells.ts';
import {
  changeAttribute,
  changeText,
  childOf,
  childrenOf,
  copyOf,
  element,
  findAll,
  textIn,
  type XmlElement,
} from './xml.ts';

interface Growth {
  sheet: OpenSheet;
  /** The number of the row that is repeated. */
  row: number;
  added: number;
}

/** The elements of a sheet, a chart, a table or the workbook whose text is a formula. */
const FORMULAS = ['f', 'formula', 'formula1', 'formula2', 'definedName', 'calculatedColumnFormula'];
const WITH_AN_AREA = ['dimension', 'hyperlink', 'autoFilter', 'sortState', 'sortCondition', 'f'];
const WITH_AREAS = ['conditionalFormatting', 'dataValidation', 'protectedRange', 'ignoredError'];

function onRow(end: End, rowFor: (at: number) => number): End {
  const { row } = end;
  return { ...end, row: row && { ...row, at: rowFor(row.at) } };
}

function grown(reference: Reference, { row, added }: Growth): Reference {
  const { from, to } = reference;
  return {
    ...reference,
    from: onRow(from, (at) => (at > row ? at + added : at)),
    to: to && onRow(to, (at) => (at >= row ? at + added : at)),
  };
}

function isOn({ sheet }: Growth, reference: Reference, isOwnSheet: boolean): boolean {
  if (reference.sheet === null) return isOwnSheet;
  return reference.sheet.toLowerCase() === sheet.name.toLowerCase();
}

function growFormula(formula: string, growth: Growth, isOwnSheet: boolean): string {
  return changeReferences(formula, (reference) =>
    isOn(growth, reference, isOwnSheet) ? grown(reference, growth) : reference,
  );
}

/** Where a rule or a chart applies to one cell of the row, it applies to all its copies. */
function spreadFormula(formula: string, growth: Growth, isOwnSheet: boolean): string {
  return changeReferences(formula, (reference) => {
    if (!isOn(growth, reference, isOwnSheet)) return reference;
    const { from, to } = reference;
    return grown({ ...reference, to: to ?? (from.row?.at === growth.row ? from : null) }, growth);
  });
}

/** In a copy, what pointed to the row itself or the one above it moves along, unless it has a `$`. */
function formulaOfCopy(formula: string, growth: Growth, index: number): string {
  const movesAlong = (end: End): boolean =>
    end.row !== null && !end.row.isFixed && [growth.row, growth.row - 1].includes(end.row.at);
  const placed = (end: End, otherwise: End): End =>
    movesAlong(end) ? onRow(end, (at) => at + index) : otherwise;

  return changeReferences(formula, (reference) => {
    if (!isOn(growth, reference, true)) return reference;
    const { from, to } = grown(reference, growth);
    return {
      ...reference,
      from: placed(reference.from, from),
      to: reference.to && to && placed(reference.to, to),
    };
  });
}

function formulasIn(root: XmlElement): XmlElement[] {
  // In Excel's extensions, `formula1` holds an `f`, which has the text.
  return findAll(root, ...FORMULAS).filter((one) => childrenOf(one).length === 0);
}

function changeFormulas(root: XmlElement, change: (formula: string) => string): void {
  for (const formula of formulasIn(root)) changeText(formula, change);
}

function rowsOfArea(area = ''): { first: number; last: number } {
  const { from, to } = readArea(area);
  return { first: from.row?.at ?? 0, last: (to ?? from).row?.at ?? 0 };
}

/** Merged cells that hold the row and another one. Their copies would overlap. */
export function mergeAcross({ root }: OpenSheet, row: number): string | undefined {
  return findAll(root, 'mergeCell')
    .map(({ attributes }) => attributes.ref)
    .find((area) => {
      const { first, last } = rowsOfArea(area);
      return first <= row && row <= last && first < last;
    });
}

function repeatMerges(growth: Growth): void {
  const list = childOf(growth.sheet.root, 'mergeCells');
  if (!list) return;
  list.children = childrenOf(list)
    .flatMap(({ attributes: { ref = '' } }) =>
      rowsOfArea(ref).first === growth.row
        ? Array.from({ length: growth.added + 1 }, (_, index) =>
            ref.replace(/\d+/g, String(growth.row + index)),
          )
        : [growFormula(ref, growth, true)],
    )
    .map((ref) => element('mergeCell', { ref }));
  list.attributes.count = String(list.children.length);
}

function growSheetSettings(growth: Growth): void {
  const { sheet, row, added } = growth;
  const spread = (areas: string): string => spreadFormula(areas, growth, true);
  for (const one of findAll(sheet.root, ...WITH_AN_AREA)) changeAttribute(one, 'ref', spread);
  for (const one of findAll(sheet.root, ...WITH_AREAS)) changeAttribute(one, 'sqref', spread);
  for (const one of findAll(sheet.root, 'sqref')) changeText(one, spread);
  for (const pageBreak of childrenOf(childOf(sheet.root, 'rowBreaks'))) {
    changeAttribute(pageBreak, 'id', (id) => (Number(id) >= row ? String(Number(id) + added) : id));
  }
  repeatMerges(growth);
}

function moveAttachments(workbook: OpenWorkbook, growth: Growth): void {
  const { sheet, row, added } = growth;
  const grow = (text: string): string => growFormula(text, growth, true);
  // Drawings count rows from 0.
  const below = (index: string): string =>
    String(Number(index) + (Number(index) >= row ? added : 0));

  for (const drawing of workbook.relatedParts('drawing', sheet.path)) {
    for (const anchor of findAll(drawing, 'twoCellAnchor', 'oneCellAnchor')) {
      const [top, bottom] = findAll(anchor, 'row');
      // A picture that starts beside the row keeps its place and its size.
      if (!top || Number(textIn(top)) < row) continue;
      for (const edge of bottom ? [top, bottom] : [top]) changeText(edge, below);
    }
  }
  const tablesAndNotes = ['table', 'comments', 'threadedComment'].flatMap((type) =>
    workbook.relatedParts(type, sheet.path),
  );
  for (const part of tablesAndNotes) {
    for (const one of [part, ...findAll(part, 'comment', 'threadedComment', ...WITH_AN_AREA)]) {
      changeAttribute(one, 'ref', grow);
    }
    changeFormulas(part, grow);
  }
  for (const path of workbook.related('vmlDrawing', sheet.path).values()) {
    workbook.changePartText(path, (vml) => vml.replace(/(?<=<\w+:Row>)\d+/g, below));
  }
}

/** A rule that begins on the row is written for that one row, and Excel applies it to the next ones. */
function formulasOfRowRules({ sheet, row }: Growth): XmlElement[] {
  return findAll(sheet.root, ...WITH_AREAS)
    .filter((rule) => {
      const areas = rule.attributes.sqref ?? textIn(childOf(rule, 'sqref'));
      return rowsOfArea(areas.split(' ')[0]).first === row;
    })
    .flatMap(formulasIn);
}

function growFormulas(workbook: OpenWorkbook, growth: Growth): void {
  const ofRowRules = new Set(formulasOfRowRules(growth));
  for (const { path, root } of workbook.sheets()) {
    for (const formula of formulasIn(root)) {
      changeText(formula, (text) =>
        ofRowRules.has(formula)
          ? formulaOfCopy(text, growth, 0)
          : growFormula(text, growth, path === growth.sheet.path),
      );
    }
  }
  changeFormulas(workbook.root, (formula) => growFormula(formula, growth, false));
  for (const chart of workbook.partsIn('xl/charts/')) {
    changeFormulas(chart, (formula) => spreadFormula(formula, growth, false));
  }
}

/** Answers with the copies, which stand in the place of the row. The sheet's cells must be loose. */
export function repeatRow(
  workbook: OpenWorkbook,
  sheet: OpenSheet,
  original: XmlElement,
  count: number,
): XmlElement[] {
  const growth = { sheet, row: numberOfRow(original), added: count - 1 };
  const rows = rowsOf(sheet);
  const above = rows.filter((row) => numberOfRow(row) < growth.row);
  const below = rows.filter((row) => numberOfRow(row) > growth.row);
  if (numberOfRow(below.at(-1) ?? original) + growth.added > LAST_ROW) {
    throw new FileError(`The sheet "${sheet.name}" has no room for ${count} lines.`);
  }

  const copies = Array.from({ length: count }, (_, index) => {
    const copy = copyOf(original);
    const adapt = (formula: string): string => formulaOfCopy(formula, growth, index);
    moveRow(copy, growth.row + index);
    changeFormulas(copy, adapt);
    for (const formula of findAll(copy, 'f')) changeAttribute(formula, 'ref', adapt);
    return copy;
  });

  growFormulas(workbook, growth);
  growSheetSettings(growth);
  moveAttachments(workbook, growth);
  for (const row of below) moveRow(row, numberOfRow(row) + growth.added);
  const data = childOf(sheet.root, 'sheetData');
  if (data) data.children = [...above, ...copies, ...below];
  return copies;
}
