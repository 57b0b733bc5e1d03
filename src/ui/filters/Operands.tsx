import { Group, Select } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Criterion, Scalar } from '../../client/index.ts';
import type { Field } from '../../tables/table.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import {
  conditionOf,
  labelOfOperator,
  operandsOf,
  operatorsFor,
  withOperator,
} from './conditions.ts';
import { ValueList, type RowSource } from './ValueList.tsx';

export interface ConditionProps {
  field: Field;
  rows: RowSource;
  condition: Criterion;
  onChange: (condition: Criterion) => void;
}

export function OperatorSelect({ field, condition, onChange }: ConditionProps): ReactElement {
  const { operator: chosen } = condition;
  const labels = { ...operatorsFor(field), [chosen]: labelOfOperator(chosen, field) };
  return (
    <Select
      aria-label="Condition"
      comboboxProps={{ withinPortal: false, floatingStrategy: 'fixed' }}
      maxDropdownHeight={340}
      data={Object.entries(labels).map(([value, label]) => ({ value, label }))}
      value={chosen}
      onChange={(operator) => operator && onChange(withOperator(condition, operator))}
    />
  );
}

/** The inputs for what a condition compares with: none, one, two or a list. */
export function Operands({ field, rows, condition, onChange }: ConditionProps): ReactElement {
  const { fieldName, operator } = condition;
  const operands = operandsOf(condition);
  const set = (next: readonly Scalar[]): void => onChange(conditionOf(fieldName, operator, next));
  if (operator === 'inSet' || operator === 'notInSet') {
    return <ValueList field={field} rows={rows} chosen={operands} onChange={set} />;
  }

  const labels = operands.length === 2 ? ['From', 'To'] : ['Value'];
  const isTextMatch = /^i[A-Z]/.test(operator);
  return (
    <Group gap={6} grow wrap="nowrap" align="flex-start">
      {operands.map((operand, index) => (
        <ValueInput
          key={`${operator}/${index}`}
          field={isTextMatch ? { type: 'text' } : field}
          label={labels[index] ?? ''}
          hidesLabel
          autoFocus={index === 0}
          value={operand}
          onChange={(value) => set(operands.with(index, value))}
        />
      ))}
    </Group>
  );
}
