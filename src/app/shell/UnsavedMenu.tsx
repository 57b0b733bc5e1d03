import { Button, Menu } from '@mantine/core';
import { useRouter } from '@tanstack/react-router';
import { CloudOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { keyOf } from '../../tables/table.ts';
import { useUnsavedTables } from '../../ui/edits/EditsProvider.tsx';
import { formatCount } from '../../ui/format.ts';

/** Leads back to edits that failed or still wait, from wherever the user has gone since. */
export function UnsavedMenu(): ReactElement | null {
  const { history } = useRouter();
  const tables = useUnsavedTables()
    .map(({ edits, ...table }) => ({
      ...table,
      count: edits.filter(({ outcome }) => outcome.status !== 'saving').length,
    }))
    .filter(({ count }) => count > 0);
  if (tables.length === 0) return null;

  const total = tables.reduce((sum, { count }) => sum + count, 0);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          size="compact-sm"
          c="var(--color-waiting)"
          leftSection={<CloudOff size={14} />}
        >
          {formatCount(total)} unsaved
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {tables.map(({ address, place, count }) => (
          <Menu.Item key={keyOf(address)} onClick={() => history.push(place.href)}>
            {formatCount(count, 'change')} in {place.title}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
