import type { AttributeMeta } from '../../client/index.ts';
import { isNumberFormat } from '../../protocol/fields.ts';
import type { GridColumn } from '../../ui/grid/columns.ts';
import { changeColumn, priceColumn } from '../../ui/lists/item-columns.tsx';

/** For a number under a short title. Other columns are fitted to their content. */
const NARROW = { width: 100, titleLength: 6 };

/** "Cost" becomes "Old cost", and "VAT" becomes "Old VAT". */
function titled(adjective: string, title: string): string {
  return `${adjective} ${title.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`;
}

/** Old, new and change. A percentage changes by points, and any other number by a fraction. */
function compared(result: GridColumn): GridColumn[] {
  const { name, title, formatType = null, hidden } = result;
  const isNumber = isNumberFormat(formatType);
  const width = isNumber && title.length <= NARROW.titleLength ? NARROW.width : undefined;
  const columns = [
    { ...result, width, name: `oldVal_${name}`, label: null, title: titled('Old', title) },
    { ...result, width, title: titled('New', title) },
  ];
  if (!isNumber) return columns;

  const more = { hidden, width: undefined };
  return formatType === 'PERCENT'
    ? [...columns, changeColumn(`changeAbs_${name}`, `${title} change (points)`, more)]
    : [...columns, changeColumn(`changePct_${name}`, `${title} change`, more)];
}

const DIFFERENCE = priceColumn('priceChange', 'Difference');

/** What is simulated matters here, so the columns for setting a price by hand come after it. */
const SECONDARY = new Set(['manualResultPrice', 'calculatedResultPrice']);

export function withComparisons(
  standard: GridColumn[],
  results: readonly AttributeMeta[],
): GridColumn[] {
  return standard.flatMap((column) => {
    if (SECONDARY.has(column.name)) return [];
    if (column.name === 'resultPrice') return [column, DIFFERENCE];
    if (column.name === 'comment') {
      return [...standard.filter(({ name }) => SECONDARY.has(name)), column];
    }
    return results.some(({ fieldName }) => fieldName === column.name) ? compared(column) : column;
  });
}
