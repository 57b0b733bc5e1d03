import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ColumnProfile } from '../../../files/profile-columns.ts';
import { formatList } from '../../../ui/format.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { CellText, Choice, FieldTable, Tick } from '../controls.tsx';
import { canGroupBy } from '../fields.ts';
import { TYPE_OPTIONS } from '../words.ts';
import { keyColumns, withColumn, type PlannedColumn, type UploadPlan } from './plan.ts';
import classes from '../data-manager.module.css';

interface ColumnsCardProps {
  plan: UploadPlan;
  profiles: readonly ColumnProfile[];
  onChange: (plan: UploadPlan) => void;
}

interface ColumnRowProps {
  column: PlannedColumn;
  samples: readonly string[];
  onChange: (column: PlannedColumn) => void;
}

const SAMPLES = 6;
const TYPES = [...TYPE_OPTIONS, [null, 'Leave out'] as const];
const BASES = [
  ['line', 'For the line'],
  ['unit', 'Per unit'],
] as const;

function ColumnRow({ column, samples, onChange }: ColumnRowProps): ReactElement {
  const { type } = column;
  const name = column.heading || `column ${column.index + 1}`;
  const change = (changes: Partial<PlannedColumn>): void => onChange({ ...column, ...changes });

  return (
    <tr>
      <td>
        <TextInput
          size="xs"
          w={180}
          aria-label={`Name of ${name}`}
          placeholder={column.heading}
          disabled={type === null}
          value={column.label}
          onChange={(event) => change({ label: event.currentTarget.value })}
        />
      </td>
      <td>
        <Choice
          w={130}
          label={`Type of ${name}`}
          options={TYPES}
          value={type}
          onChange={(next) => change({ type: next, isKey: column.isKey && canGroupBy(next) })}
        />
      </td>
      <td>
        {type === 'MONEY' && (
          <Choice
            w={116}
            label={`Amount of ${name}`}
            options={BASES}
            value={column.isPerUnit ? 'unit' : 'line'}
            onChange={(basis) => change({ isPerUnit: basis === 'unit' })}
          />
        )}
      </td>
      <td>
        {canGroupBy(type) && (
          <Tick
            label={`${name} is part of the key`}
            checked={column.isKey}
            onChange={(isKey) => change({ isKey })}
          />
        )}
      </td>
      <td>
        {canGroupBy(type) && (
          <Tick
            label={`${name} is a dimension`}
            checked={column.isDimension}
            onChange={(isDimension) => change({ isDimension })}
          />
        )}
      </td>
      <td className={classes.samples}>
        <CellText c="dimmed" truncate>
          {samples.slice(0, SAMPLES).join('  ·  ') || 'Empty'}
        </CellText>
      </td>
    </tr>
  );
}

function describeKey(plan: UploadPlan): string {
  const labels = keyColumns(plan).map(({ label }) => label);
  return labels.length > 0
    ? `Rows are told apart by ${formatList(labels)}. A later file replaces the rows with the same key.`
    : 'With no key, every line is a row. A later file adds the lines that differ from all stored ones.';
}

export function ColumnsCard({ plan, profiles, onChange }: ColumnsCardProps): ReactElement {
  const description = `${describeKey(plan)} Charts group and filter by the dimensions.`;
  return (
    <Card title="Columns" description={description}>
      <FieldTable
        label="Columns of the file"
        headings={['Name', 'Type', 'Amount', 'Key', 'Dimension', 'Sample values']}
      >
        {plan.columns.map((column, position) => (
          <ColumnRow
            key={column.index}
            column={column}
            samples={profiles[position]?.values ?? []}
            onChange={(changed) => onChange(withColumn(plan, changed))}
          />
        ))}
      </FieldTable>
    </Card>
  );
}
