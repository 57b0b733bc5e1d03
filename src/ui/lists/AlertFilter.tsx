import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../format.ts';
import { useClient } from '../session.ts';
import { itemCountQuery } from './queries.ts';
import { WITH_ALERTS, type ListItems } from './use-list-items.ts';

/** Shown only where there are alerts, and the server can filter by them. */
export function AlertFilter({ items }: { items: ListItems }): ReactElement | null {
  const { list, view, onViewChange } = items;
  const { data: count } = useQuery(itemCountQuery(useClient(), list, WITH_ALERTS));
  const isOn = Boolean(view.alerts);
  if (!count && !isOn) return null;
  return (
    <Button
      variant={isOn ? 'filled' : 'default'}
      leftSection={<TriangleAlert size={15} color={isOn ? undefined : 'var(--color-waiting)'} />}
      aria-pressed={isOn}
      onClick={() => onViewChange({ alerts: isOn ? undefined : 'only' })}
    >
      {formatCount(count ?? 0)} with alerts
    </Button>
  );
}
