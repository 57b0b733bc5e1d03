import { Button, Group, Text } from '@mantine/core';
import { ArrowLeft, ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../../ui/format.ts';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import type { Inbox } from '../use-inbox.ts';
import classes from './details.module.css';

/** Stands in for the list where there is no room for it. */
export function PhoneBar({ inbox }: { inbox: Inbox }): ReactElement {
  const { query, openRow, hasNextPage } = inbox;
  const { rows = [], startRow = 0, totalRows = null } = query.data ?? {};
  const number = openRow ? startRow + rows.indexOf(openRow) + 1 : null;
  return (
    <Group hiddenFrom="md" gap="xs" className={classes.phoneBar}>
      <Button
        variant="subtle"
        h={40}
        px={8}
        mr="auto"
        leftSection={<ArrowLeft size={16} />}
        onClick={() => inbox.open(undefined)}
      >
        Back to the list
      </Button>
      {number !== null && (
        <>
          <Text size="sm" c="dimmed">
            {totalRows !== null && `${formatCount(number)} of ${formatCount(totalRows)}`}
          </Text>
          <IconButton
            label="Previous item"
            icon={ChevronUp}
            disabled={number === 1}
            onClick={() => inbox.step(-1)}
          />
          <IconButton
            label="Next item"
            icon={ChevronDown}
            disabled={openRow === rows.at(-1) && !hasNextPage}
            onClick={() => inbox.step(1)}
          />
        </>
      )}
    </Group>
  );
}
