import { memo, type MouseEvent, type ReactElement } from 'react';
import type { JsonObject } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import {
  currencyColumnOf,
  plainValue,
  type MatrixColumn,
  type MatrixContent,
} from './matrix-rows.ts';
import { MatrixCell } from './MatrixCell.tsx';

export interface Ticks {
  rows: ReadonlySet<JsonObject>;
  onChange: (rows: JsonObject[]) => void;
  /** Whether several rows can be ticked at once. */
  allowsMany: boolean;
}

interface MatrixRowProps {
  matrix: MatrixContent;
  columns: readonly MatrixColumn[];
  row: JsonObject;
  index: number;
  ticks?: Ticks;
  /** The first cell becomes a button, which reaches across its row. */
  onOpenRow?: (row: JsonObject) => void;
}

function toggle({ rows, allowsMany, onChange }: Ticks, row: JsonObject): void {
  const others = allowsMany ? [...rows].filter((each) => each !== row) : [];
  onChange(rows.has(row) ? others : [...others, row]);
}

/** Not on a control, and not the end of selecting text. */
function isPlainClick({ target }: MouseEvent): boolean {
  const isOnControl = target instanceof Element && target.closest('a, button, input') !== null;
  return !isOnControl && getSelection()?.isCollapsed !== false;
}

function Row({ matrix, columns, row, index, ticks, onOpenRow }: MatrixRowProps): ReactElement {
  const currency = toText(plainValue(row[currencyColumnOf(matrix)]));
  return (
    <tr
      aria-rowindex={index + 2}
      data-ticked={ticks?.rows.has(row) || undefined}
      onClick={ticks && ((event) => isPlainClick(event) && toggle(ticks, row))}
    >
      {ticks && (
        <td data-tick>
          <input
            type="checkbox"
            aria-label={`Select ${toText(plainValue(row[columns[0]?.name ?? '']))}`}
            checked={ticks.rows.has(row)}
            onChange={() => toggle(ticks, row)}
          />
        </td>
      )}
      {columns.map(({ name, formatType, isNumeric }, at) => (
        <MatrixCell
          key={name}
          cell={row[name]}
          presentation={{ formatType, currency }}
          isNumeric={isNumeric}
          escapesHtml={matrix.escapeHTML}
          onOpen={onOpenRow && at === 0 ? () => onOpenRow(row) : undefined}
        />
      ))}
    </tr>
  );
}

/** A scroll then draws only the rows that come into view. */
export const MatrixRow = memo(Row);
