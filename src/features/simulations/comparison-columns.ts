import type { AttributeMeta } from '../../client/index.ts';
import { isNumberFormat } from '../../protocol/fields.ts';
import type { GridColumn } from '../../ui/grid/columns.ts';
import { changeColumn, priceColumn } from '../../ui/lists/item-columns.tsx';

/** Old, new and change. A percentage changes by points, and any other number by a fraction. */
function compared(result: GridColumn): GridColumn[] {
  const { name, title, formatType = null, hidden } = result;
  const old = { ...result, name: `oldVal_${name}`, label: null, title: `Old ${title}` };
  const columns = [old, { ...result, title: `New ${title}` }];
  if (!isNumberFormat(formatType)) return columns;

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
