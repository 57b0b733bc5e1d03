import { SegmentedControl, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';

const ALL = 'all';

interface CountedFilterProps {
  label: string;
  /** A count is undefined until it is known. */
  total: number | undefined;
  options: readonly { value: string; label: string; count: number | undefined }[];
  /** Undefined for all. */
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

/** Counts that work as filters, after one for all. */
export function CountedFilter(props: CountedFilterProps): ReactElement {
  const { total, options, onChange } = props;
  const data = [{ value: ALL, label: 'All', count: total }, ...options].map(
    ({ value, label, count }) => ({
      value,
      label: (
        <>
          {label}{' '}
          <Text span inherit c="dimmed">
            {count !== undefined && formatCount(count)}
          </Text>
        </>
      ),
    }),
  );
  return (
    <SegmentedControl
      aria-label={props.label}
      maw="100%"
      style={{ overflowX: 'auto' }}
      data={data}
      value={props.value ?? ALL}
      onChange={(value) => onChange(value === ALL ? undefined : value)}
    />
  );
}
