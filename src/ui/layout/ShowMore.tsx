import { Button, Center } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Page } from '../../client/index.ts';

interface ShowMoreProps {
  /** The first rows of a list. */
  page: Page<unknown>;
  /** How many were asked for. */
  asked: number;
  onClick: () => void;
}

/** Shows while the list may have more rows. */
export function ShowMore({ page, asked, onClick }: ShowMoreProps): ReactElement | null {
  if (page.rows.length !== asked || page.totalRows === asked) return null;
  return (
    <Center p="xs">
      <Button variant="subtle" onClick={onClick}>
        Show more
      </Button>
    </Center>
  );
}
