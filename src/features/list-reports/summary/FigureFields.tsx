import { Button, CloseButton, Input, Select, Stack, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { Limits } from '../../../protocol/limits.ts';
import { AGGREGATION_MODES, type Projection } from '../../../protocol/shapes/summary.ts';
import type { SummaryColumn } from './columns.ts';
import { AVERAGE_PRICE } from './figures.ts';
import classes from '../list-reports.module.css';

interface FigureFieldsProps {
  figures: readonly Projection[];
  columns: readonly SummaryColumn[];
  onChange: (figures: Projection[]) => void;
}

const MODE_NAMES = { SUM: 'Sum', AVG: 'Average' };
const MODES = AGGREGATION_MODES.map((value) => ({ value, label: MODE_NAMES[value] }));

export function FigureFields({ figures, columns, onChange }: FigureFieldsProps): ReactElement {
  const data = columns.map(({ value, label }) => ({ value, label }));

  function change(index: number, changes: Partial<Projection>): void {
    onChange(figures.map((figure, at) => (at === index ? { ...figure, ...changes } : figure)));
  }

  function add(): void {
    const unused = columns.find(({ value }) =>
      figures.every(({ fieldName }) => fieldName !== value),
    );
    onChange([...figures, { ...AVERAGE_PRICE, ...(unused && { fieldName: unused.value }) }]);
  }

  return (
    <Stack gap="sm">
      <Input.Label component="div" mb={-8}>
        Figures
      </Input.Label>
      {figures.map(({ aggregationMode, fieldName, weight }, index) => {
        const name = `figure ${index + 1}`;
        return (
          <div key={index} className={classes.figure}>
            <Select
              aria-label={`Kind of ${name}`}
              data={MODES}
              value={aggregationMode}
              onChange={(mode) => mode && change(index, { aggregationMode: mode })}
            />
            <Select
              aria-label={`Column of ${name}`}
              data={data}
              value={fieldName}
              onChange={(chosen) => chosen && change(index, { fieldName: chosen })}
            />
            <CloseButton
              aria-label={`Remove ${name}`}
              disabled={figures.length === 1}
              onClick={() => onChange(figures.filter((_, at) => at !== index))}
            />
            <Text size="xs" c="dimmed" ta="right">
              {aggregationMode === 'SUM' ? 'times' : 'weighted by'}
            </Text>
            <Select
              aria-label={`Weight of ${name}`}
              placeholder="No weight"
              clearable
              clearButtonProps={{ 'aria-label': `Clear the weight of ${name}` }}
              data={data}
              value={weight}
              onChange={(chosen) => change(index, { weight: chosen })}
            />
          </div>
        );
      })}
      <div>
        <Button
          variant="default"
          size="compact-sm"
          leftSection={<Plus size={13} />}
          disabled={figures.length >= Limits.summaryFigures}
          onClick={add}
        >
          Add a figure
        </Button>
      </div>
    </Stack>
  );
}
