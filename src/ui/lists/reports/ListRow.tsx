import { Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { pathOfObject } from '../../html/links.ts';
import { LinkRow } from '../../layout/LinkRow.tsx';
import { StatusBadge } from '../../StatusBadge.tsx';
import { describeList, type KnownList } from './known-lists.ts';

interface ListRowProps {
  list: KnownList;
  /** Follows the list's own description. */
  detail?: string | null;
  /** What the list's page opens with. */
  search?: Record<string, string>;
  children: ReactNode;
}

/** A link to a list, on the page of a product or a customer. */
export function ListRow({ list, detail, search, children }: ListRowProps): ReactElement {
  return (
    <LinkRow to={pathOfObject(list.typedId) ?? '/'} search={search}>
      <div>
        <Group gap={8}>
          <Text size="sm" fw={600} truncate>
            {list.label}
          </Text>
          {list.standing && <StatusBadge {...list.standing} />}
        </Group>
        <Text size="xs" c="dimmed">
          {[describeList(list), detail].filter(Boolean).join(' · ')}
        </Text>
      </div>
      <Text
        component="div"
        size="sm"
        ta="right"
        flex="none"
        style={{ fontVariantNumeric: 'tabular-nums' }}
      >
        {children}
      </Text>
    </LinkRow>
  );
}
