/** For the home page. */
import { SegmentedControl } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleCheck, History } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { UnknownCommandError } from '../../client/index.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { ShowMore } from '../../ui/layout/ShowMore.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { todosQuery } from './queries.ts';
import { QuickAdd } from './QuickAdd.tsx';
import { TodoList } from './TodoList.tsx';

interface TodosCardProps {
  view: { todos?: string };
  onViewChange: (change: { todos?: string }) => void;
}

const ROWS_SHOWN = 20;

const EMPTY = {
  open: <Message icon={CircleCheck} tone="good" title="You have nothing to do" />,
  finished: <Message icon={History} title="You have finished no to-do yet" />,
};

export function TodosCard({ view, onViewChange }: TodosCardProps): ReactElement | null {
  const shelf = view.todos === 'finished' ? 'finished' : 'open';
  const [count, setCount] = useState(ROWS_SHOWN);
  const query = useQuery(todosQuery(useSession(), shelf, count));
  if (query.error instanceof UnknownCommandError) return null;

  const shelves = (
    <SegmentedControl
      size="xs"
      aria-label="Which to-dos"
      data={[
        { value: 'open', label: 'Open' },
        { value: 'finished', label: 'Finished' },
      ]}
      value={shelf}
      onChange={(value) => onViewChange({ todos: value === 'open' ? undefined : value })}
    />
  );
  return (
    <Card title="My to-dos" aside={shelves}>
      {shelf === 'open' && <QuickAdd />}
      <Loaded query={query}>
        {(page) => (
          <>
            {page.rows.length === 0 ? EMPTY[shelf] : <TodoList todos={page.rows} />}
            <ShowMore page={page} asked={count} onClick={() => setCount(count + ROWS_SHOWN)} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

/** It takes no room until there is one. */
export function GivenTodosCard(): ReactElement | null {
  const [count, setCount] = useState(ROWS_SHOWN);
  const { data: page } = useQuery(todosQuery(useSession(), 'given', count));
  if (!page?.rows.length) return null;
  return (
    <Card title="Given to others">
      <TodoList todos={page.rows} />
      <ShowMore page={page} asked={count} onClick={() => setCount(count + ROWS_SHOWN)} />
    </Card>
  );
}
