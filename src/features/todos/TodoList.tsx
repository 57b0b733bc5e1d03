import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, type Todo } from '../../client/index.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import { TodoDialog } from './TodoDialog.tsx';
import { TodoItem } from './TodoItem.tsx';
import classes from './todos.module.css';

export function TodoList({ todos }: { todos: readonly Todo[] }): ReactElement {
  const client = useClient();
  const [edited, setEdited] = useState<Todo | null>(null);
  const [doomed, setDoomed] = useState<Todo | null>(null);
  return (
    <>
      <ul className={classes.list}>
        {todos.map((todo) => (
          <TodoItem
            key={todo.typedId}
            todo={todo}
            onEdit={() => setEdited(todo)}
            onDelete={() => setDoomed(todo)}
          />
        ))}
      </ul>
      {edited && <TodoDialog todo={edited} onClose={() => setEdited(null)} />}
      {doomed && (
        <ActionDialog
          title="Delete this to-do?"
          actionLabel="Delete"
          isDestructive
          action={() =>
            client.call(commands.todos.delete, { body: { data: { typedId: doomed.typedId } } })
          }
          onClose={() => setDoomed(null)}
        >
          <Text size="sm" className={classes.description}>
            {doomed.description}
          </Text>
        </ActionDialog>
      )}
    </>
  );
}
