/** What a block of cells from a spreadsheet asks for: SKUs, and perhaps their quantities. */
import { quote, type Conversion } from '../../../protocol/fields.ts';
import { fromEditText, LOCAL } from '../../typed-value.ts';

/** Both as they were typed. An empty quantity leaves it to the logic. */
export interface Wanted {
  sku: string;
  quantity: string;
}

const SKU_HEADING =
  /^(sku|product|part|item|article|material|code)s?( ?(no\.?|number|id|code|#))?$/i;
const QUANTITY_HEADING = /^(qty\.?|quantity|quantities|units|pieces|pcs\.?|count)$/i;

export function readQuantity(text: string, local = LOCAL): Conversion {
  if (text.includes('%')) return { problem: `${quote(text)} is not a quantity` };
  return fromEditText(text, { type: 'decimal' }, local);
}

/** By the first of the patterns that any cell matches, or -1. */
function columnHeaded(cells: readonly string[], patterns: readonly RegExp[]): number {
  const columns = patterns.map((pattern) => cells.findIndex((cell) => pattern.test(cell)));
  return columns.find((column) => column >= 0) ?? -1;
}

/** A first row that names neither column is taken for a product, and is listed if it is none. */
export function readPaste(block: readonly (readonly string[])[]): Wanted[] {
  const rows = block
    .map((cells) => cells.map((cell) => cell.trim()))
    .filter((cells) => cells.some(Boolean));
  const [first = []] = rows;
  const skuHeading = columnHeaded(first, [/^skus?$/i, SKU_HEADING]);
  const quantityHeading = columnHeaded(first, [QUANTITY_HEADING]);

  const isWide = rows.some((cells) => cells.slice(2).some(Boolean));
  if (isWide && (skuHeading < 0 || quantityHeading < 0)) {
    throw new Error(
      'Nothing was added. Paste SKUs and quantities in two columns, or head them "SKU" and "Quantity".',
    );
  }

  const otherThan = (column: number): number => (column === 0 ? 1 : 0);
  const skuColumn = skuHeading < 0 ? otherThan(quantityHeading) : skuHeading;
  const quantityColumn = quantityHeading < 0 ? otherThan(skuColumn) : quantityHeading;
  const hasHeading = skuHeading >= 0 || quantityHeading >= 0;
  return rows
    .slice(hasHeading ? 1 : 0)
    .map((cells) => ({ sku: cells[skuColumn] ?? '', quantity: cells[quantityColumn] ?? '' }));
}
