import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ChartSort } from '../../../protocol/analytics/chart/description.ts';
import { fieldNamed, isTime } from '../../../protocol/analytics/chart/fields.ts';
import { KINDS, trimmed } from '../../../protocol/analytics/chart/kinds.ts';
import { titleOfMeasure } from '../../../protocol/analytics/chart/measures.ts';
import { sortOf, topOf } from '../../../protocol/analytics/chart/reading.ts';
import { Limits } from '../../../protocol/limits.ts';
import { formatCount } from '../../../ui/format.ts';
import { Setting, type SettingProps } from './parts.tsx';

const COUNTS = [5, 10, 20, 50, 100, Limits.chartGroups];

function keyOf({ by, index, isDescending }: ChartSort): string {
  return [by, index, isDescending].join();
}

function sortsFor({ description, fields }: SettingProps): { sort: ChartSort; label: string }[] {
  const { kind, measures, dimensions } = trimmed(description);
  const byMeasure = measures.flatMap((measure, index) => {
    const title = kind === 'boxplot' ? 'median' : titleOfMeasure(measure, fields);
    return [true, false].map((isDescending) => ({
      sort: { by: 'measure', index, isDescending } as const,
      label: `${isDescending ? 'Highest' : 'Lowest'} ${title} first`,
    }));
  });
  const labels = isTime(fieldNamed(fields, dimensions[0] ?? null))
    ? ['Earliest first', 'Latest first']
    : ['A to Z', 'Z to A'];
  const byDimension = labels.map((label, at) => ({
    sort: { by: 'dimension', index: 0, isDescending: at > 0 } as const,
    label,
  }));
  return [...byMeasure, ...byDimension];
}

/** In which order the groups come, and how many of them. */
export function Order(props: SettingProps): ReactElement {
  const { description, fields, onChange } = props;
  const sorts = sortsFor(props);
  const top = topOf(description, fields);
  const counts = [...new Set([...COUNTS, KINDS[description.kind].top, top])].sort(
    (left, right) => left - right,
  );
  return (
    <Setting title="Order">
      <Select
        aria-label="Sort"
        data={sorts.map(({ sort, label }) => ({ value: keyOf(sort), label }))}
        value={keyOf(sortOf(trimmed(description), fields))}
        onChange={(key) =>
          onChange({ sort: sorts.find(({ sort }) => keyOf(sort) === key)?.sort ?? null })
        }
      />
      <Select
        aria-label="How many groups"
        maxDropdownHeight={320}
        data={counts.map((count) => ({
          value: count,
          label: `Up to ${formatCount(count, 'group')}`,
        }))}
        value={top}
        onChange={(count) => onChange({ top: count })}
      />
    </Setting>
  );
}
