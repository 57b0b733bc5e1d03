import { Loader, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery, type QueryKey } from '@tanstack/react-query';
import { useState } from 'react';

export interface Searching<Found> {
  /** Tells this search from others, whatever its text. */
  queryKey: QueryKey;
  search: (text: string, signal: AbortSignal) => Promise<Found[]>;
}

type BoxProps = Pick<
  SelectProps,
  'nothingFoundMessage' | 'error' | 'onSearchChange' | 'onDropdownOpen' | 'onDropdownClose'
>;

const PAUSE_MS = 200;

/** Searches the server as the user types into a box. `chosenLabel` in the box is no search. */
export function useSearch<Found>(
  { queryKey, search }: Searching<Found>,
  chosenLabel?: string,
): { matches: Found[]; boxProps: BoxProps } {
  const [isOpen, setIsOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const [text] = useDebouncedValue(typed === chosenLabel ? '' : typed.trim(), PAUSE_MS);
  const found = useQuery({
    queryKey: [...queryKey, text],
    queryFn: ({ signal }) => search(text, signal),
    enabled: isOpen,
    placeholderData: keepPreviousData,
  });
  return {
    matches: found.data ?? [],
    boxProps: {
      nothingFoundMessage: found.isFetching || found.isPending ? <Loader size="xs" /> : 'No match',
      error: found.error?.message,
      onSearchChange: setTyped,
      onDropdownOpen: () => setIsOpen(true),
      onDropdownClose: () => setIsOpen(false),
    },
  };
}
