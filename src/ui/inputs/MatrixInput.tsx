import type { ReactElement } from 'react';
import type { Input } from '../../client/index.ts';
import type { ValueType } from '../../protocol/fields.ts';
import { isJsonArray, isJsonObject } from '../../protocol/json.ts';
import { fieldPropsOf, type InputProps } from './input-props.ts';
import { RowsEditor, type RowsColumn } from './RowsEditor.tsx';
import { VALUE_TYPES } from './typed-inputs.tsx';

const COLUMN_TYPES: ReadonlyMap<string, ValueType> = new Map([
  ...VALUE_TYPES,
  ['STRINGUSERENTRY', 'text'],
  ['TEXT', 'text'],
  ['OPTION', 'text'],
  ['NUMERIC', 'decimal'],
  ['DATE', 'date'],
  ['BOOLEAN', 'boolean'],
]);

function columnsOf({ parameterConfig: config, readOnly }: Input): RowsColumn[] {
  const options = new Map(Object.entries(config.columnValueOptions));
  return config.columns
    .map((name, index) => ({
      name,
      title: config.columnLabels[index] || name,
      type: COLUMN_TYPES.get(config.columnType[index]?.toUpperCase() ?? '') ?? 'untyped',
      options: options.get(name),
      required: config.requiredColumns.includes(name),
      readOnly: readOnly || config.readOnlyColumns.includes(name),
    }))
    .filter(({ name }) => !config.hiddenColumns.includes(name));
}

export function MatrixInput({ input, value, onChange }: InputProps): ReactElement {
  const { canModifyRows, disableRowSelection } = input.parameterConfig;
  return (
    <RowsEditor
      {...fieldPropsOf(input)}
      columns={columnsOf(input)}
      rows={isJsonArray(value) ? value.filter(isJsonObject) : []}
      noun={canModifyRows && !input.readOnly ? 'row' : undefined}
      hasTicks={!disableRowSelection && !input.readOnly}
      onChange={(rows) => onChange(rows)}
    />
  );
}
