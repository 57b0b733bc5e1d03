import { Button, Stack, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Limits } from '../../protocol/limits.ts';
import { Refused } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { addTodo } from './changes.ts';
import { TODOS_KEY } from './queries.ts';
import { TodoDialog } from './TodoDialog.tsx';
import classes from './todos.module.css';

/** Enter adds the words as a to-do for oneself. The dialog has the other fields. */
export function QuickAdd(): ReactElement {
  const session = useSession();
  const queryClient = useQueryClient();
  const [text, setText] = useState('');
  const [hasDialog, setHasDialog] = useState(false);
  const add = useMutation({
    mutationFn: (description: string) => addTodo(session, { description }),
    // The box is emptied at once, for the next one. Words that were not stored come back.
    onMutate: () => setText(''),
    onError: (_error, description) => setText((typed) => `${description} ${typed}`.trim()),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: [TODOS_KEY] }),
  });

  return (
    <Stack gap="xs" px="md" pb="sm">
      <form
        className={classes.quickAdd}
        onSubmit={(event) => {
          event.preventDefault();
          if (text.trim()) add.mutate(text.trim());
        }}
      >
        <TextInput
          flex={1}
          aria-label="Add a to-do"
          placeholder="Add a to-do"
          enterKeyHint="done"
          maxLength={Limits.textLength}
          leftSection={<Plus size={15} />}
          value={text}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        <Button variant="default" onClick={() => setHasDialog(true)}>
          With details
        </Button>
      </form>
      <Refused error={add.error} />
      {hasDialog && (
        <TodoDialog
          firstWords={text}
          onSaved={() => setText('')}
          onClose={() => setHasDialog(false)}
        />
      )}
    </Stack>
  );
}
