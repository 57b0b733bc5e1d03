import { Button, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { PartChange } from '../../protocol/outline.ts';
import { formatCount } from '../format.ts';
import { CountedFilter } from '../layout/CountedFilter.tsx';
import { SearchBox } from '../layout/SearchBox.tsx';
import { CHANGE_KINDS, ChangedPart } from './ChangedPart.tsx';
import classes from './changes.module.css';

interface PartChangesProps {
  changes: readonly PartChange[];
  /** Names the list for a screen reader, such as "Changes since the last submission". */
  label: string;
  /** How many parts show before "Show more". */
  firstCount?: number;
}

const MORE_COUNT = 100;
/** Fewer parts than this are sooner read than searched. */
const FILTERED_FROM = 20;

/** What was added, removed and changed between two states of something. */
export function PartChanges({ changes, label, firstCount = 25 }: PartChangesProps): ReactElement {
  const [kind, setKind] = useState<string>();
  const [search, setSearch] = useState<string>();
  const [count, setCount] = useState(firstCount);

  const hasFilters = changes.length >= FILTERED_FROM;
  const sought = search?.trim().toLowerCase() ?? '';
  const found = hasFilters
    ? changes.filter(
        (part) => (!kind || part.kind === kind) && part.label.toLowerCase().includes(sought),
      )
    : changes;
  const kinds = Object.entries(CHANGE_KINDS)
    .map(([value, status]) => ({
      value,
      label: status.label,
      count: changes.filter((part) => part.kind === value).length,
    }))
    .filter((option) => option.count > 0 || option.value === kind);

  return (
    <Stack gap="xs">
      {hasFilters && (
        <Group gap="xs" justify="space-between">
          {(kinds.length > 1 || kind) && (
            <CountedFilter
              label="Kind of change"
              total={changes.length}
              options={kinds}
              value={kind}
              onChange={setKind}
            />
          )}
          <SearchBox label="Search the changes" value={search} onChange={setSearch} />
        </Group>
      )}
      {found.length === 0 ? (
        <Text size="sm" c="dimmed">
          {changes.length === 0 ? 'Nothing has changed.' : 'No change matches.'}
        </Text>
      ) : (
        <ul className={classes.parts} aria-label={label}>
          {found.slice(0, count).map((part) => (
            <ChangedPart key={part.key} part={part} />
          ))}
        </ul>
      )}
      {found.length > count && (
        <Group gap="sm">
          <Button variant="default" onClick={() => setCount(count + MORE_COUNT)}>
            Show more
          </Button>
          <Text size="sm" c="dimmed">
            {formatCount(count)} of {formatCount(found.length)}
          </Text>
        </Group>
      )}
    </Stack>
  );
}
