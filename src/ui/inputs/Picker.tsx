import { Loader, Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { Input } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { useClient } from '../session.ts';
import { fieldPropsOf, labelOf, type InputProps } from './input-props.ts';
import { PICKER_SOURCES, type Choice, type Wanted } from './picker-sources.ts';

const PAUSE_MS = 200;

function useChoices(input: Input, wanted: Wanted | null): UseQueryResult<Choice[]> {
  const client = useClient();
  const source = PICKER_SOURCES.get(input.type);
  return useQuery({
    queryKey: ['choices', input.type, input.url, input.filter, wanted],
    queryFn: source && wanted ? ({ signal }) => source(client, input, wanted, signal) : skipToken,
    placeholderData: keepPreviousData,
  });
}

/** One of many rows, which the server searches as the user types. */
export function Picker({ input, value, onChange }: InputProps): ReactElement {
  const key = toText(value);
  const [isOpen, setIsOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const named = useChoices(input, key ? { value: key } : null);
  const chosen = named.data?.find((choice) => choice.value === key) ?? { value: key, label: key };
  // While a choice stands, the box holds its label, which is no search.
  const [text] = useDebouncedValue(typed === chosen.label ? '' : typed.trim(), PAUSE_MS);
  const found = useChoices(input, isOpen ? { text } : null);
  const matches = found.data ?? [];
  const isListed = !key || matches.some((choice) => choice.value === key);

  return (
    <Select
      {...fieldPropsOf(input)}
      searchable
      readOnly={input.readOnly}
      placeholder={input.parameterConfig.placeholderText ?? 'Search'}
      clearable
      clearButtonProps={{ 'aria-label': `Clear ${labelOf(input)}` }}
      comboboxProps={{ width: 'max-content', position: 'bottom-start' }}
      styles={{ dropdown: { minWidth: 220, maxWidth: 'min(480px, 92vw)' } }}
      data={isListed ? matches : [chosen, ...matches]}
      filter={() => matches}
      nothingFoundMessage={found.isFetching || found.isPending ? <Loader size="xs" /> : 'No match'}
      error={found.error?.message}
      value={key || null}
      onChange={(next) => onChange(next)}
      onSearchChange={setTyped}
      onDropdownOpen={() => setIsOpen(true)}
      onDropdownClose={() => setIsOpen(false)}
    />
  );
}
