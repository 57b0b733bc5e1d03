import { Table, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp, Table2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Decimal, type Json, type JsonObject } from '../../client/index.ts';
import { isNumberFormat } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import type { Matrix } from '../../protocol/shapes/results.ts';
import { Message } from '../layout/states.tsx';
import { formatResult } from './format-result.ts';
import classes from './results.module.css';

interface Sort {
  column: string;
  direction: 'ascending' | 'descending';
}

function isNumber(value: Json | undefined): value is number | Decimal {
  return typeof value === 'number' || value instanceof Decimal;
}

/** Empty cells go last in both directions. */
function sorted(entries: JsonObject[], { column, direction }: Sort): JsonObject[] {
  return entries.toSorted(({ [column]: left }, { [column]: right }) => {
    if (left == null || right == null) return Number(left == null) - Number(right == null);
    const order =
      isNumber(left) && isNumber(right)
        ? Decimal.from(left).compare(Decimal.from(right))
        : toText(left).localeCompare(toText(right));
    return direction === 'ascending' ? order : -order;
  });
}

interface ResultMatrixProps {
  matrix: Pick<Matrix, 'columns' | 'entries'> & Partial<Matrix>;
  label: string;
  maxHeight?: number;
  /** Columns of numbers that are already formatted. */
  alignedRight?: readonly string[];
}

export function ResultMatrix({
  matrix,
  label,
  maxHeight = 420,
  alignedRight = [],
}: ResultMatrixProps): ReactElement {
  const [sort, setSort] = useState<Sort | null>(null);
  if (matrix.entries.length === 0) return <Message icon={Table2} title="No rows" />;

  const columns = matrix.columns.map((name) => {
    const formatType = matrix.columnFormats?.[name] ?? matrix.defaultFormat ?? null;
    const isNumeric =
      alignedRight.includes(name) ||
      isNumberFormat(formatType) ||
      matrix.entries.some((entry) => isNumber(entry[name]));
    return { name, formatType, isNumeric: isNumeric || undefined };
  });

  // A column of currencies decides the decimal places of the money beside it.
  const currencyColumn = matrix.columns.find((name) => name.toLowerCase() === 'currency') ?? '';

  function heading(name: string): ReactElement | string {
    if (matrix.sortingDisabled) return name;
    const isAscending = sort?.column === name && sort.direction === 'ascending';
    const Arrow = isAscending ? ArrowUp : ArrowDown;
    return (
      <UnstyledButton
        className={classes.sortButton}
        onClick={() =>
          setSort({ column: name, direction: isAscending ? 'descending' : 'ascending' })
        }
      >
        {name}
        {sort?.column === name && <Arrow size={13} />}
      </UnstyledButton>
    );
  }

  return (
    <section
      className={classes.matrix}
      style={{ maxHeight }}
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard has to scroll it
      tabIndex={0}
      aria-label={`Rows of ${label}`}
    >
      <Table stickyHeader highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ name, isNumeric }) => (
              <Table.Th
                key={name}
                data-numeric={isNumeric}
                aria-sort={sort?.column === name ? sort.direction : undefined}
              >
                {heading(name)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {(sort ? sorted(matrix.entries, sort) : matrix.entries).map((entry, index) => (
            <Table.Tr key={index}>
              {columns.map(({ name, formatType, isNumeric }) => (
                <Table.Td key={name} data-numeric={isNumeric}>
                  {formatResult(entry[name], {
                    formatType,
                    currency: toText(entry[currencyColumn]),
                  })}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </section>
  );
}
