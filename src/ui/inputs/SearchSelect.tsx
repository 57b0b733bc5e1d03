import { Loader, Select, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery, type QueryKey } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { Choice } from './picker-sources.ts';

type SharedProps = Pick<SelectProps, 'description' | 'required' | 'readOnly' | 'placeholder'>;

interface SearchSelectProps<Found extends Choice> extends SharedProps {
  label: string;
  /** Tells this search from others, whatever its text. */
  queryKey: QueryKey;
  search: (text: string, signal: AbortSignal) => Promise<Found[]>;
  value: Choice | null;
  onChange: (choice: Found | null) => void;
}

const PAUSE_MS = 200;

/** One of many things, which the server searches as the user types. */
export function SearchSelect<Found extends Choice>(props: SearchSelectProps<Found>): ReactElement {
  const { queryKey, search, value: chosen, onChange, placeholder = 'Search', ...field } = props;
  const [isOpen, setIsOpen] = useState(false);
  const [typed, setTyped] = useState('');
  // While a choice stands, the box holds its label, which is no search.
  const [text] = useDebouncedValue(typed === chosen?.label ? '' : typed.trim(), PAUSE_MS);
  const found = useQuery({
    queryKey: [...queryKey, text],
    queryFn: ({ signal }) => search(text, signal),
    enabled: isOpen,
    placeholderData: keepPreviousData,
  });
  const matches = found.data ?? [];
  const options = matches.map(({ value, label }) => ({ value, label }));
  const isListed = !chosen || matches.some((choice) => choice.value === chosen.value);

  return (
    <Select
      {...field}
      searchable
      placeholder={placeholder}
      clearable
      clearButtonProps={{ 'aria-label': `Clear ${field.label}` }}
      comboboxProps={{ width: 'max-content', position: 'bottom-start' }}
      styles={{ dropdown: { minWidth: 220, maxWidth: 'min(480px, 92vw)' } }}
      data={isListed ? options : [{ value: chosen.value, label: chosen.label }, ...options]}
      filter={() => options}
      nothingFoundMessage={found.isFetching || found.isPending ? <Loader size="xs" /> : 'No match'}
      error={found.error?.message}
      value={chosen?.value ?? null}
      onChange={(next) => onChange(matches.find((choice) => choice.value === next) ?? null)}
      onSearchChange={setTyped}
      onDropdownOpen={() => setIsOpen(true)}
      onDropdownClose={() => setIsOpen(false)}
    />
  );
}
