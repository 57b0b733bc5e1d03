/** The rows and cells of a sheet that is being changed. */
import { columnName, columnOf } from '../addresses.ts';
import { damaged } from '../archive.ts';
import type { OpenSheet } from './open-workbook.ts';
import { copyFormula, readArea } from './references.ts';
import { childOf, childrenOf, removeChildren, textIn, type XmlElement } from './xml.ts';

export function rowsOf({ root }: OpenSheet): XmlElement[] {
  return childrenOf(childOf(root, 'sheetData'), 'row');
}

export function cellsOf(row: XmlElement): XmlElement[] {
  return childrenOf(row, 'c');
}

export function numberOfRow(row: XmlElement): number {
  return Number(row.attributes.r);
}

export function moveRow(row: XmlElement, number: number): void {
  row.attributes.r = String(number);
  for (const { attributes } of cellsOf(row)) {
    attributes.r = attributes.r?.replace(/\d+$/, String(number));
  }
}

/** A row or a cell that follows the one before it need not say where it is. */
function nameEveryPlace(sheet: OpenSheet): void {
  let number = 0;
  for (const row of rowsOf(sheet)) {
    number = Number(row.attributes.r ?? number + 1);
    if (!Number.isInteger(number)) throw damaged();
    row.attributes.r = String(number);
    let column = -1;
    for (const { attributes } of cellsOf(row)) {
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      attributes.r = `${columnName(column)}${number}`;
    }
  }
}

/** Excel stores a filled-down formula once. That no longer holds when rows come between its cells. */
function unshareFormulas(cells: readonly XmlElement[]): void {
  const originals = new Map<string | undefined, { text: string; row: number; column: number }>();
  for (const cell of cells) {
    const formula = childOf(cell, 'f');
    if (formula?.attributes.t !== 'shared') continue;
    const { from } = readArea(cell.attributes.r ?? '');
    const here = { text: textIn(formula), row: from.row?.at ?? 0, column: from.column?.at ?? 0 };
    const original = here.text ? here : originals.get(formula.attributes.si);
    if (!original) throw damaged();
    originals.set(formula.attributes.si, original);
    formula.attributes = {};
    formula.children = [
      copyFormula(original.text, here.row - original.row, here.column - original.column),
    ];
  }
}

/** Makes each cell stand on its own, and drops the results of formulas, which will be outdated. */
export function loosenCells(sheet: OpenSheet): void {
  nameEveryPlace(sheet);
  const cells = rowsOf(sheet).flatMap(cellsOf);
  unshareFormulas(cells);
  for (const cell of cells.filter((candidate) => childOf(candidate, 'f'))) {
    removeChildren(cell, ({ name }) => name !== 'f');
    cell.attributes.t = undefined;
  }
}
