import '@mantine/spotlight/styles.css';
import { useDebouncedValue } from '@mantine/hooks';
import { Spotlight, type SpotlightActionGroupData } from '@mantine/spotlight';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { findObjects } from '../../ui/find-objects.ts';
import { useSession } from '../../ui/session.ts';
import { useScreens } from '../screens.ts';

const PAUSE_MS = 150;

/** Ctrl+K. Screens are matched here, and everything else by the server. */
export function Finder(): ReactElement {
  const session = useSession();
  const navigate = useNavigate();
  const [text, setText] = useState('');
  const [searched] = useDebouncedValue(text.trim(), PAUSE_MS);
  const found = useQuery({
    queryKey: ['finder', searched],
    queryFn: ({ signal }) => (searched ? findObjects(session, searched, signal) : []),
    placeholderData: keepPreviousData,
  });

  const screens = useScreens()
    .filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase()))
    .map(({ label, to, icon: Icon }) => ({
      id: to,
      label,
      leftSection: <Icon size={16} />,
      onClick: () => void navigate({ to }),
    }));
  const objects = (text ? (found.data ?? []) : []).map(({ group, matches }) => ({
    group,
    actions: matches.map(({ row, link, ...words }) => ({
      id: row.typedId,
      ...words,
      onClick: () => void navigate(link),
    })),
  }));
  const groups: SpotlightActionGroupData[] = [{ group: 'Screens', actions: screens }, ...objects];
  const isSearching = found.isFetching || searched !== text.trim();

  return (
    <Spotlight
      query={text}
      onQueryChange={setText}
      actions={groups.filter(({ actions }) => actions.length > 0)}
      filter={(_query, all) => all}
      nothingFound={found.error?.message ?? (isSearching ? 'Searching' : 'Nothing found')}
      searchProps={{
        leftSection: <Search size={18} />,
        size: 'md',
        placeholder: 'Find a screen, price grid, logic, table, product or customer',
        'aria-label': 'Find',
      }}
      tagsToIgnore={[]}
      triggerOnContentEditable
      attributes={{ content: { 'aria-label': 'Find anything' } }}
    />
  );
}
