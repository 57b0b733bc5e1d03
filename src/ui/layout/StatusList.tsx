import { Button, Center, Group } from '@mantine/core';
import { SearchX } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../format.ts';
import type { Status } from '../StatusBadge.tsx';
import { Card } from './Card.tsx';
import { CountedFilter } from './CountedFilter.tsx';
import { SearchBox } from './SearchBox.tsx';
import { Message } from './states.tsx';

interface StatusView {
  q?: string;
  state?: string;
}

export interface StatusViewProps {
  view: StatusView;
  onViewChange: (change: StatusView) => void;
}

interface StatusListProps<Item> extends StatusViewProps {
  noun: string;
  /** Those that the search finds. */
  found: readonly Item[];
  states: Readonly<Record<string, Status>>;
  stateOf: (item: Item) => string;
  children: (shown: readonly Item[]) => ReactNode;
}

const PAGE_ROWS = 100;

/** Things that are all in the browser, under a search and a filter by status. */
export function StatusList<Item>(props: StatusListProps<Item>): ReactElement {
  const { noun, found, states, stateOf, view, onViewChange, children } = props;
  const [shownCount, setShownCount] = useState(PAGE_ROWS);
  const inState = (state?: string): Item[] =>
    found.filter((item) => !state || stateOf(item) === state);
  const items = inState(view.state);

  return (
    <>
      <Group gap="xs">
        <SearchBox label={`Find a ${noun}`} value={view.q} onChange={(q) => onViewChange({ q })} />
        <CountedFilter
          label="Status"
          total={found.length}
          options={Object.entries(states).map(([value, { label }]) => ({
            value,
            label,
            count: inState(value).length,
          }))}
          value={view.state}
          onChange={(state) => onViewChange({ state })}
        />
      </Group>
      {items.length === 0 ? (
        <Message icon={SearchX} title={`No ${noun} matches`}>
          Change the search or the status.
        </Message>
      ) : (
        <Card title={formatCount(items.length, noun)}>{children(items.slice(0, shownCount))}</Card>
      )}
      {items.length > shownCount && (
        <Center>
          <Button variant="default" onClick={() => setShownCount(shownCount + PAGE_ROWS)}>
            Show more
          </Button>
        </Center>
      )}
    </>
  );
}
