import { SimpleGrid, Textarea } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type Todo } from '../../client/index.ts';
import { toCalendarDate } from '../../protocol/dates.ts';
import { Limits } from '../../protocol/limits.ts';
import { displayName } from '../../protocol/shapes/session.ts';
import type { Choice } from '../../ui/inputs/picker-sources.ts';
import { SearchSelect } from '../../ui/inputs/SearchSelect.tsx';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { UserSelect } from '../../ui/people/UserSelect.tsx';
import { useSession } from '../../ui/session.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { addTodo, updateTodo } from './changes.ts';
import { findTargets, NO_TARGET, targetChoiceOf, type TargetChoice } from './targets.ts';

interface TodoDialogProps {
  /** With none, a new one is made. */
  todo?: Todo;
  /** What was typed for a new one before the dialog was opened. */
  firstWords?: string;
  onSaved?: () => void;
  onClose: () => void;
}

export function TodoDialog({ todo, firstWords, onSaved, onClose }: TodoDialogProps): ReactElement {
  const session = useSession();
  const { user } = session;
  const canPickUsers = useHasCommand(commands.session.findUsers);
  const [description, setDescription] = useState(todo?.description ?? firstWords ?? '');
  const [dueDate, setDueDate] = useState(todo?.dueDate ?? null);
  const [target, setTarget] = useState(todo ? targetChoiceOf(todo) : null);
  const [assignee, setAssignee] = useState<Choice | null>({
    value: String(todo?.assignedTo ?? idOf(user)),
    label: todo?.assignedToName ?? displayName(user),
  });

  async function save(): Promise<void> {
    const values = {
      description: description.trim(),
      dueDate,
      assignedTo: Number(assignee?.value),
      ...(target?.fields ?? NO_TARGET),
    };
    await (todo ? updateTodo(session, todo, values) : addTodo(session, values));
    onSaved?.();
  }

  return (
    <ActionDialog
      title={todo ? 'Edit the to-do' : 'New to-do'}
      actionLabel={todo ? 'Save' : 'Add'}
      isReady={description.trim() !== '' && assignee !== null}
      action={save}
      onClose={onClose}
    >
      <Textarea
        label="What to do"
        required
        data-autofocus
        autosize
        minRows={2}
        maxRows={8}
        maxLength={Limits.textLength}
        value={description}
        onChange={(event) => setDescription(event.currentTarget.value)}
      />
      <SimpleGrid cols={2} spacing="sm">
        <ValueInput
          label="Due date"
          field={{ type: 'date' }}
          value={dueDate}
          onChange={(date) => setDueDate(toCalendarDate(date))}
        />
        {canPickUsers && <UserSelect label="For" value={assignee} onChange={setAssignee} />}
      </SimpleGrid>
      <SearchSelect<TargetChoice>
        label="About"
        placeholder="Search for a quote, list, product or customer"
        queryKey={['to-do targets']}
        search={(text, signal) => findTargets(session, text, signal)}
        value={target}
        onChange={setTarget}
      />
    </ActionDialog>
  );
}
