import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import { ALL_ROWS } from '../../../protocol/analytics/chart/builder-names.ts';
import {
  AGGREGATIONS,
  ROW_COUNT,
  type Aggregation,
  type ChartKind,
  type Measure,
} from '../../../protocol/analytics/chart/description.ts';
import { fieldNamed, type Fields } from '../../../protocol/analytics/chart/fields.ts';
import { mostMeasures } from '../../../protocol/analytics/chart/kinds.ts';
import {
  baseOf,
  isCount,
  isRatio,
  titleOfMeasure,
} from '../../../protocol/analytics/chart/measures.ts';
import { fieldWithRole, isMeasure, isNumberData } from '../../../protocol/analytics/collections.ts';
import { isRowKey } from '../../../tables/collections.ts';
import { furtherMeasure, usualMeasure } from '../suggestions.ts';
import { AddButton, choicesOf, Entry, Setting, type SettingProps } from './parts.tsx';

const TITLES: Record<Aggregation, string> = {
  sum: 'Sum',
  perUnit: 'Per unit',
  percent: 'As a percentage',
  average: 'Average of the rows',
  median: 'Median of the rows',
  minimum: 'Lowest',
  maximum: 'Highest',
  distinct: 'Different values',
  count: 'Rows with a value',
};

/** A box plot does not aggregate: it spreads out the value of each row. */
function aggregationsFor(
  { field, aggregation }: Measure,
  kind: ChartKind,
  fields: Fields,
): { value: Aggregation; label: string }[] {
  const isNumber = isNumberData(fieldNamed(fields, field)?.type ?? null);
  const isOffered = (each: Aggregation): boolean => {
    if (!isNumber) return isCount(each);
    if (each === 'perUnit') return fieldWithRole(fields, 'PERUNITBASIS') !== undefined;
    return kind !== 'boxplot' || each === 'percent' || (each === 'sum' && isRatio(aggregation));
  };
  return AGGREGATIONS.filter((each) => each === aggregation || isOffered(each)).map((value) => {
    const isPlain = kind === 'boxplot' && !isRatio(value) && !isCount(value);
    return { value, label: isPlain ? 'As it is in each row' : TITLES[value] };
  });
}

interface MeasureFieldsProps extends Omit<SettingProps, 'onChange'> {
  measure: Measure;
  name: string;
  onChange: (measure: Measure) => void;
}

function MeasureFields({
  description,
  fields,
  measure,
  name,
  onChange,
}: MeasureFieldsProps): ReactElement {
  const field = fieldNamed(fields, measure.field);
  const bases = fields.filter((each) => isMeasure(each) && !each.aggregation);
  const counted = fields.filter((each) => !isMeasure(each) && !each.system && !isRowKey(each));
  return (
    <>
      <Select
        aria-label={name}
        searchable
        nothingFoundMessage="No field matches"
        data={[
          ...choicesOf(fields.filter(isMeasure)),
          { group: 'Count', items: [{ value: ALL_ROWS, label: 'Rows' }, ...choicesOf(counted)] },
        ]}
        value={measure.field ?? ALL_ROWS}
        onChange={(chosen) => {
          const next = fieldNamed(fields, chosen);
          onChange(next ? usualMeasure(next) : ROW_COUNT);
        }}
      />
      {field && !field.aggregation && (
        <Select
          aria-label={`${name}: aggregation`}
          maxDropdownHeight={320}
          data={aggregationsFor(measure, description.kind, fields)}
          value={measure.aggregation}
          onChange={(aggregation) =>
            aggregation && onChange({ ...measure, aggregation, base: null, label: null })
          }
        />
      )}
      {measure.aggregation === 'percent' && !field?.aggregation && (
        <Select
          aria-label={`${name}: percentage of`}
          placeholder="Choose a field"
          leftSection="of"
          data={choicesOf(bases)}
          value={baseOf(measure, fields)}
          onChange={(base) => onChange({ ...measure, base, label: null })}
        />
      )}
    </>
  );
}

export function Measures({ description, fields, onChange }: SettingProps): ReactElement {
  const { kind, measures, sort } = description;
  const most = mostMeasures(description);

  function captionAt(index: number): string | undefined {
    if (index >= most) return 'Not shown in this chart';
    return kind === 'scatter' ? ['Across', 'Up'][index] : undefined;
  }

  function remove(index: number): void {
    const isAffected = sort?.by === 'measure' && sort.index >= index;
    const moved = sort && sort.index > index ? { ...sort, index: sort.index - 1 } : null;
    onChange({ measures: measures.toSpliced(index, 1), sort: isAffected ? moved : sort });
  }

  return (
    <Setting title="Measures">
      {measures.map((measure, index) => (
        <Entry
          key={index}
          caption={captionAt(index)}
          name={titleOfMeasure(measure, fields)}
          onRemove={() => remove(index)}
        >
          <MeasureFields
            {...{ description, fields, measure }}
            name={`Measure ${index + 1}`}
            onChange={(next) => onChange({ measures: measures.with(index, next) })}
          />
        </Entry>
      ))}
      {measures.length < most && (
        <AddButton
          onClick={() => onChange({ measures: [...measures, furtherMeasure(fields, measures)] })}
        >
          Add a measure
        </AddButton>
      )}
    </Setting>
  );
}
