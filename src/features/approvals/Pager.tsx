import { Group, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../ui/format.ts';
import { IconButton } from '../../ui/layout/IconButton.tsx';
import { PAGE_ROWS, type Inbox } from './use-inbox.ts';
import classes from './approvals.module.css';

export function Pager({ inbox }: { inbox: Inbox }): ReactElement | null {
  const { pageNumber, hasNextPage, turnTo } = inbox;
  const page = inbox.query.data;
  if (!page?.rows.length || (pageNumber === 1 && !hasNextPage)) return null;

  const before = (pageNumber - 1) * PAGE_ROWS;
  return (
    <Group gap="xs" className={classes.pager}>
      <Text size="sm" c="dimmed" flex={1}>
        {formatCount(before + 1)}–{formatCount(before + page.rows.length)}
        {page.totalRows !== null && ` of ${formatCount(page.totalRows)}`}
      </Text>
      <IconButton
        label="Previous page"
        icon={ChevronLeft}
        disabled={pageNumber === 1}
        onClick={() => turnTo(pageNumber - 1)}
      />
      <IconButton
        label="Next page"
        icon={ChevronRight}
        disabled={!hasNextPage}
        onClick={() => turnTo(pageNumber + 1)}
      />
    </Group>
  );
}
