import { SegmentedControl, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';

const ALL = 'all';

interface CountFilterProps {
  label: string;
  total: number;
  kinds: readonly { value: string; label: string; count: number }[];
  /** Undefined for all kinds. */
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

/** How many rows there are of each kind. A click shows only those. */
export function CountFilter({
  label,
  total,
  kinds,
  value,
  onChange,
}: CountFilterProps): ReactElement {
  const options = [{ value: ALL, label: 'All', count: total }, ...kinds].map((kind) => ({
    value: kind.value,
    label: (
      <>
        {kind.label}{' '}
        <Text span inherit c="dimmed">
          {formatCount(kind.count)}
        </Text>
      </>
    ),
  }));
  return (
    <SegmentedControl
      aria-label={label}
      maw="100%"
      style={{ overflowX: 'auto' }}
      value={value ?? ALL}
      onChange={(chosen) => onChange(chosen === ALL ? undefined : chosen)}
      data={options}
    />
  );
}
