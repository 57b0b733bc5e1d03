import { Select, type SelectProps } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Choice } from './picker-sources.ts';
import { useSearch, type Searching } from './use-search.tsx';

type SharedProps = Pick<SelectProps, 'description' | 'required' | 'readOnly' | 'placeholder'>;

interface SearchSelectProps<Found extends Choice> extends SharedProps, Searching<Found> {
  label: string;
  value: Choice | null;
  onChange: (choice: Found | null) => void;
}

/** One of many things, which the server searches as the user types. */
export function SearchSelect<Found extends Choice>(props: SearchSelectProps<Found>): ReactElement {
  const { queryKey, search, value: chosen, onChange, placeholder = 'Search', ...field } = props;
  const { matches, boxProps } = useSearch({ queryKey, search }, chosen?.label);
  const options = matches.map(({ value, label }) => ({ value, label }));
  const isListed = !chosen || matches.some((choice) => choice.value === chosen.value);

  return (
    <Select
      {...field}
      {...boxProps}
      searchable
      placeholder={placeholder}
      clearable
      clearButtonProps={{ 'aria-label': `Clear ${field.label}` }}
      comboboxProps={{ width: 'max-content', position: 'bottom-start' }}
      styles={{ dropdown: { minWidth: 220, maxWidth: 'min(480px, 92vw)' } }}
      data={isListed ? options : [{ value: chosen.value, label: chosen.label }, ...options]}
      filter={() => options}
      value={chosen?.value ?? null}
      onChange={(next) => onChange(matches.find((choice) => choice.value === next) ?? null)}
    />
  );
}
