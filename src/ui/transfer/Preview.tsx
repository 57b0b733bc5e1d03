import { Anchor, NativeSelect, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ColumnChoice, FileColumn } from '../../files/match-columns.ts';
import { toText, type Scalar } from '../../protocol/json.ts';
import { targetOf } from '../../tables/import/target.ts';
import type { Field } from '../../tables/table.ts';
import { formatCount, formatValue } from '../format.ts';
import type { FileReading } from './use-file-reading.ts';
import classes from './transfer.module.css';

interface PreviewProps {
  reading: FileReading;
  onMatch: (column: number, choice: ColumnChoice) => void;
}

function isNumber(value: Scalar | undefined): boolean {
  return typeof value === 'number' || (typeof value === 'object' && value !== null);
}

function headingOf({ heading, index }: FileColumn): string {
  return heading || `Column ${index + 1}`;
}

/** The first rows as they would be stored, under the field that each column fills. */
export function Preview({ reading, onMatch }: PreviewProps): ReactElement {
  const { table, columns, sample, fieldNames } = reading;
  const [showsAll, setShowsAll] = useState(false);
  const fieldOf = (column: FileColumn): Field | undefined =>
    table.fields.find(({ name }) => name === column.field?.name);
  // An empty column still matters where it would clear a field that is in use.
  const matters = (column: FileColumn): boolean =>
    !column.isEmpty || (column.field !== null && !fieldOf(column)?.isSpare);
  const shown = showsAll ? columns : columns.filter(matters);

  const options = targetOf(table)
    .fields.filter(({ isCalculated }) => !isCalculated)
    .map(({ name, title }) => ({ value: name, label: title }));
  const firstRows = reading.rows.slice(0, sample.length);
  const valueAt = (line: number, { field }: FileColumn): Scalar | undefined =>
    firstRows.find((row) => row.line === line)?.values[fieldNames.indexOf(field?.name ?? '')];
  const holdsNumbers = (column: FileColumn): true | undefined =>
    sample.some(({ line }) => isNumber(valueAt(line, column))) || undefined;
  const rejectedLines = new Set(
    reading.rejections.slice(0, sample.length * columns.length).map(({ line }) => line),
  );

  function textAt(line: number, texts: string[], column: FileColumn): string {
    const value = valueAt(line, column);
    if (value === undefined) return toText(texts[column.index]);
    return formatValue(value, { ...fieldOf(column), isEntered: true });
  }

  return (
    <div>
      <div className={classes.preview}>
        <table aria-label="The first rows of the file">
          <thead>
            <tr>
              <th scope="col" data-numeric>
                Line
              </th>
              {shown.map((column) => (
                <th key={column.index} scope="col">
                  <NativeSelect
                    size="xs"
                    label={headingOf(column)}
                    aria-label={`Field for ${headingOf(column)}`}
                    data={[{ value: '', label: 'Leave out' }, ...options]}
                    value={column.field?.name ?? ''}
                    onChange={(event) => onMatch(column.index, event.currentTarget.value || null)}
                    mod={{ unmatched: !column.field && !column.isPassedOver }}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sample.map(({ line, texts }) => (
              <tr key={line} data-rejected={rejectedLines.has(line) || undefined}>
                <td data-numeric>{line}</td>
                {shown.map((column) => (
                  <td
                    key={column.index}
                    data-numeric={holdsNumbers(column)}
                    data-left-out={column.field ? undefined : true}
                  >
                    {textAt(line, texts, column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Text size="xs" c="dimmed" mt={6}>
        Fields that the file lacks keep their stored values. An empty cell clears its field.{' '}
        {shown.length < columns.length && (
          <Anchor component="button" type="button" size="xs" onClick={() => setShowsAll(true)}>
            Show {formatCount(columns.length - shown.length, 'empty column')}
          </Anchor>
        )}
      </Text>
    </div>
  );
}
