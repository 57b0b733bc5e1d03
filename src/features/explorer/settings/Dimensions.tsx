import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import { isTime, titleOfName } from '../../../protocol/analytics/chart/fields.ts';
import { KINDS } from '../../../protocol/analytics/chart/kinds.ts';
import { dimensionsIn } from '../../../ui/analytics/dimensions.ts';
import { furtherDimension } from '../suggestions.ts';
import { AddButton, choicesOf, Entry, Setting, type SettingProps } from './parts.tsx';

export function Dimensions({ description, fields, onChange }: SettingProps): ReactElement {
  const { kind, dimensions } = description;
  const { most } = KINDS[kind].dimensions;
  const further = furtherDimension(fields, dimensions);
  const usual = dimensionsIn(fields);
  const splits = kind !== 'table' && dimensions.length > 0;

  function captionAt(index: number): string | undefined {
    if (index >= most) return 'Not shown in this chart';
    if (index === 0 || kind === 'table') return undefined;
    return 'A series for each';
  }

  function selectFor(name: string, index: number): ReactElement {
    // A logic's chart may group by a field that is not marked as a dimension.
    const offered = [
      ...usual,
      ...fields.filter((field) => field.name === name && !usual.includes(field)),
    ].filter((field) => field.name === name || !dimensions.includes(field.name));
    return (
      <Select
        aria-label={`Dimension ${index + 1}`}
        searchable
        nothingFoundMessage="No field matches"
        maxDropdownHeight={320}
        data={[
          ...choicesOf(offered.filter((field) => !isTime(field))),
          { group: 'Time', items: choicesOf(offered.filter(isTime)) },
        ]}
        value={name}
        onChange={(next) => next && onChange({ dimensions: dimensions.with(index, next) })}
      />
    );
  }

  return (
    <Setting title="Group by">
      {dimensions.map((name, index) => (
        <Entry
          key={index}
          caption={captionAt(index)}
          name={titleOfName(fields, name)}
          onRemove={() => onChange({ dimensions: dimensions.toSpliced(index, 1) })}
        >
          {selectFor(name, index)}
        </Entry>
      ))}
      {further && dimensions.length < most && (
        <AddButton onClick={() => onChange({ dimensions: [...dimensions, further] })}>
          {splits ? 'Split into series' : 'Add a dimension'}
        </AddButton>
      )}
    </Setting>
  );
}
