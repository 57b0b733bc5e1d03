import { Button, Checkbox, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Pencil, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { idOf, type Todo } from '../../client/index.ts';
import { TODO_DONE, TODO_OPEN } from '../../protocol/shapes/todo.ts';
import { daysUntil, formatDate, formatDay } from '../../ui/format.ts';
import { AppLink } from '../../ui/html/AppLink.tsx';
import { pathOfObject, pathOfPage } from '../../ui/html/links.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useSession } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { updateTodo } from './changes.ts';
import { isDone, TODOS_KEY } from './queries.ts';
import classes from './todos.module.css';

interface TodoItemProps {
  todo: Todo;
  onEdit: () => void;
  onDelete: () => void;
}

function Facts({ todo }: { todo: Todo }): ReactElement {
  const userId = idOf(useSession().user);
  const { dueDate, completedDate, assignedTo, createdBy, targetLabel } = todo;
  const path = pathOfObject(todo.targetObject) ?? pathOfPage(todo.targetPage, todo.targetPageState);
  return (
    <div className={classes.facts}>
      {completedDate && <span>Done {formatDate(completedDate)}</span>}
      {!completedDate && dueDate && <span>Due {formatDay(dueDate)}</span>}
      {assignedTo !== userId && <span>For {todo.assignedToName}</span>}
      {createdBy !== userId && todo.createdByName && <span>From {todo.createdByName}</span>}
      {(path ?? targetLabel) && (
        <span>
          <AppLink href={path}>{targetLabel ?? 'Open'}</AppLink>
        </span>
      )}
    </div>
  );
}

export function TodoItem({ todo, onEdit, onDelete }: TodoItemProps): ReactElement {
  const session = useSession();
  const queryClient = useQueryClient();
  const userId = idOf(session.user);
  const tick = useMutation({
    mutationFn: (done: boolean) =>
      updateTodo(session, todo, { status: done ? TODO_DONE : TODO_OPEN }),
    onError: notifyFailure,
    onSettled: () => queryClient.invalidateQueries({ queryKey: [TODOS_KEY] }),
  });

  const isOwn = todo.assignedTo === userId;
  const isGiver = todo.createdBy === userId;
  const isTicked = tick.isPending ? tick.variables : isDone(todo);
  const isOverdue = !isTicked && todo.dueDate !== null && daysUntil(todo.dueDate) < 0;

  function toggle(): void {
    if (!tick.isPending) tick.mutate(!isTicked);
  }

  return (
    <li className={classes.todo} data-done={isTicked || undefined}>
      {isOwn && (
        <Checkbox
          mt={3}
          radius="xl"
          aria-label={`Done: ${todo.description}`}
          checked={isTicked}
          onChange={toggle}
        />
      )}
      <div className={classes.words}>
        <Text size="sm" className={classes.description}>
          {todo.description}
        </Text>
        <Facts todo={todo} />
      </div>
      <div className={classes.controls}>
        {isOverdue && <StatusBadge label="Overdue" tone="bad" />}
        {isTicked && !isOwn && <StatusBadge label="Done" tone="good" />}
        {isTicked && isOwn && (
          <Button variant="subtle" size="compact-sm" onClick={toggle}>
            Undo
          </Button>
        )}
        {(!isTicked || isGiver) && (
          <MoreMenu isQuiet label={`Actions for ${todo.description}`}>
            {!isTicked && (
              <MenuAction icon={Pencil} onClick={onEdit}>
                Edit or pass on
              </MenuAction>
            )}
            {isGiver && (
              <MenuAction icon={Trash2} isDestructive onClick={onDelete}>
                Delete
              </MenuAction>
            )}
          </MoreMenu>
        )}
      </div>
    </li>
  );
}
