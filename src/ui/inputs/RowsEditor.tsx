import { Button, Checkbox, CloseButton, Input, Select } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Json, JsonObject, Scalar } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { Field } from '../../tables/table.ts';
import type { FieldProps } from './input-props.ts';
import { ValueInput } from './ValueInput.tsx';
import classes from './inputs.module.css';

export interface RowsColumn extends Field {
  check?: (value: Scalar, rowIndex: number) => string | null;
}

interface RowsEditorProps extends FieldProps {
  columns: readonly RowsColumn[];
  rows: readonly JsonObject[];
  onChange: (rows: JsonObject[]) => void;
  /** What a row is called on the button that adds one. Without it, the rows are fixed. */
  noun?: string;
  /** Whether a tick sets each row's `selected`. */
  hasTicks?: boolean;
}

interface CellProps {
  column: RowsColumn;
  rowIndex: number;
  value: Json | undefined;
  onChange: (value: Json) => void;
}

function Cell({ column, rowIndex, value, onChange }: CellProps): ReactElement {
  const { title, options, required, readOnly, check } = column;
  const label = `${title}, row ${rowIndex + 1}`;
  if (options) {
    return (
      <Select
        {...{ required, readOnly, onChange }}
        aria-label={label}
        data={[...new Set(options)]}
        value={toText(value) || null}
      />
    );
  }
  return (
    <ValueInput
      {...{ label, required, readOnly, value, onChange }}
      field={column}
      hidesLabel
      placeholder=""
      check={(entered) => check?.(entered, rowIndex) ?? null}
    />
  );
}

/** A small table of values that belong to one input. */
export function RowsEditor(props: RowsEditorProps): ReactElement {
  const { columns, rows, onChange, noun, hasTicks, ...field } = props;

  function change(index: number, name: string, value: Json): void {
    onChange(rows.with(index, { ...rows[index], [name]: value }));
  }

  function renderRow(row: JsonObject, index: number): ReactElement {
    return (
      // Text that is being typed must not move to another row when one above it goes.
      <tr key={`${index}/${rows.length}`}>
        {hasTicks && (
          <td data-narrow>
            <Checkbox
              aria-label={`Select row ${index + 1}`}
              checked={row.selected === true}
              onChange={() => change(index, 'selected', row.selected !== true)}
            />
          </td>
        )}
        {columns.map((column) => (
          <td key={column.name}>
            <Cell
              column={column}
              rowIndex={index}
              value={row[column.name]}
              onChange={(value) => change(index, column.name, value)}
            />
          </td>
        ))}
        {noun && (
          <td data-narrow>
            <CloseButton
              aria-label={`Remove ${noun} ${index + 1}`}
              onClick={() => onChange(rows.toSpliced(index, 1))}
            />
          </td>
        )}
      </tr>
    );
  }

  return (
    <Input.Wrapper {...field} labelElement="div">
      <div className={classes.rows}>
        <table aria-label={field.label} hidden={rows.length === 0}>
          <thead>
            <tr>
              {hasTicks && <td aria-hidden />}
              {columns.map(({ name, title }) => (
                <th key={name} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows.map(renderRow)}</tbody>
        </table>
      </div>
      {noun && (
        <Button
          variant="subtle"
          size="compact-sm"
          leftSection={<Plus size={14} />}
          aria-label={`Add a ${noun} to ${field.label}`}
          onClick={() => onChange([...rows, hasTicks ? { selected: false } : {}])}
        >
          Add a {noun}
        </Button>
      )}
    </Input.Wrapper>
  );
}
