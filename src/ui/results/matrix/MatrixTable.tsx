import { UnstyledButton } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useMemo, useRef, type ReactElement } from 'react';
import type { JsonObject } from '../../../client/index.ts';
import { formatResult } from '../../../protocol/format.ts';
import { plainValue, type MatrixColumn, type MatrixContent, type Sort } from './matrix-rows.ts';
import { MatrixRow, type Ticks } from './MatrixRow.tsx';
import classes from './matrix.module.css';

interface MatrixTableProps {
  matrix: MatrixContent;
  columns: readonly MatrixColumn[];
  /** Those of the matrix that are shown, in order. */
  rows: readonly JsonObject[];
  label: string;
  maxHeight: number;
  sort: Sort | null;
  onSort: (sort: Sort) => void;
  ticks?: Ticks;
  onOpenRow?: (row: JsonObject) => void;
}

const ROW_HEIGHT = 32;
/** A table of up to this many rows is drawn whole, so that the browser can find and print them. */
const WHOLE_ROWS = 200;
const WIDTH = { least: 8, most: 48, padding: 5 };

function Heading(
  props: Pick<MatrixTableProps, 'matrix' | 'sort' | 'onSort'> & {
    column: MatrixColumn;
    width?: string;
  },
): ReactElement {
  const { matrix, column, sort, onSort, width } = props;
  const direction = sort?.column === column.name ? sort.direction : undefined;
  const next = direction === 'ascending' ? 'descending' : 'ascending';
  const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;
  return (
    <th
      scope="col"
      title={column.tooltip}
      data-numeric={column.isNumeric || undefined}
      aria-sort={direction}
      style={{ width }}
    >
      {matrix.sortingDisabled ? (
        column.title
      ) : (
        <UnstyledButton onClick={() => onSort({ column: column.name, direction: next })}>
          {column.title}
          {direction && <Arrow size={13} />}
        </UnstyledButton>
      )}
    </th>
  );
}

/** Where only some rows are drawn, the columns would otherwise move with every scroll. */
function fixedWidth({ entries }: MatrixContent, column: MatrixColumn): string {
  const sample = [...entries.slice(0, 20), ...entries.slice(-20)];
  const lengths = sample.map(
    (entry) => formatResult(plainValue(entry[column.name]), column).length,
  );
  const longest = Math.max(WIDTH.least, column.title.length, ...lengths);
  return `${Math.min(longest, WIDTH.most) + WIDTH.padding}ch`;
}

function TickAll({ ticks, rows }: { ticks: Ticks; rows: readonly JsonObject[] }): ReactElement {
  const isAll = ticks.rows.size >= rows.length;
  return (
    <td data-tick>
      {ticks.allowsMany && (
        <input
          type="checkbox"
          aria-label="Select all rows"
          checked={isAll}
          ref={(input) => {
            if (input) input.indeterminate = !isAll && ticks.rows.size > 0;
          }}
          onChange={() => ticks.onChange(ticks.rows.size > 0 ? [] : [...rows])}
        />
      )}
    </td>
  );
}

export function MatrixTable(props: MatrixTableProps): ReactElement {
  const { matrix, columns, rows, label, maxHeight, ticks, onOpenRow } = props;
  const { footer = [] } = matrix;
  const scroller = useRef<HTMLElement>(null);
  const isWindowed = matrix.entries.length > WHOLE_ROWS;
  // oxlint-disable-next-line react/incompatible-library -- only its numbers are passed on
  const virtualizer = useVirtualizer({
    count: rows.length,
    enabled: isWindowed,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const visible = virtualizer.getVirtualIndexes();
  const [start, end] = isWindowed ? [visible[0] ?? 0, (visible.at(-1) ?? 0) + 1] : [0, rows.length];
  const widths = useMemo(
    () => (isWindowed ? columns.map((column) => fixedWidth(matrix, column)) : []),
    [isWindowed, matrix, columns],
  );

  return (
    <section
      ref={scroller}
      className={classes.scroller}
      style={{ maxHeight: `var(--fitted-height, ${maxHeight}px)` }}
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard has to scroll it
      tabIndex={0}
      aria-label={`Rows of ${label}`}
    >
      <table
        className={classes.table}
        data-windowed={isWindowed || undefined}
        aria-rowcount={rows.length + footer.length + 1}
      >
        <thead>
          <tr aria-rowindex={1}>
            {ticks && <TickAll ticks={ticks} rows={rows} />}
            {columns.map((column, index) => (
              <Heading key={column.name} {...props} column={column} width={widths[index]} />
            ))}
          </tr>
        </thead>
        <tbody>
          {start > 0 && <tr aria-hidden style={{ height: start * ROW_HEIGHT }} />}
          {rows.slice(start, end).map((row, offset) => (
            <MatrixRow
              key={start + offset}
              index={start + offset}
              {...{ matrix, columns, row, ticks, onOpenRow }}
            />
          ))}
          {end < rows.length && (
            <tr aria-hidden style={{ height: (rows.length - end) * ROW_HEIGHT }} />
          )}
        </tbody>
        {footer.length > 0 && (
          <tfoot>
            {footer.map((row, offset) => (
              <MatrixRow
                key={offset}
                index={rows.length + offset}
                {...{ matrix, columns, row, onOpenRow }}
              />
            ))}
          </tfoot>
        )}
      </table>
    </section>
  );
}
