import { Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { JsonObject, Row, Scalar } from '../../client/index.ts';
import { formatCount } from '../format.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { notifyDone } from '../notify.ts';
import type { GridColumn } from './types.ts';

interface AddRowDialogProps {
  noun: string;
  columns: readonly GridColumn[];
  add: (data: JsonObject) => Promise<unknown>;
  onClose: () => void;
}

export function AddRowDialog({ noun, columns, add, onClose }: AddRowDialogProps): ReactElement {
  const [values, setValues] = useState<Record<string, Scalar>>({});
  return (
    <ActionDialog
      title={`New ${noun}`}
      actionLabel={`Add ${noun}`}
      action={() => add(values).then(() => notifyDone(`The ${noun} was added.`))}
      onClose={onClose}
    >
      {columns.map((column, index) => (
        <ValueInput
          key={column.name}
          field={column}
          label={column.title}
          required={column.required}
          autoFocus={index === 0}
          value={values[column.name]}
          onChange={(value) => setValues({ ...values, [column.name]: value })}
        />
      ))}
    </ActionDialog>
  );
}

interface DeleteRowsDialogProps<R extends Row> {
  noun: string;
  rows: readonly R[];
  remove: (row: R) => Promise<unknown>;
  onClose: () => void;
  onDeleted: () => void;
  /** What else goes with the rows. */
  children?: ReactNode;
}

export function DeleteRowsDialog<R extends Row>(props: DeleteRowsDialogProps<R>): ReactElement {
  const { noun, remove, onClose, onDeleted, children } = props;
  // Each row is deleted on its own, so a second try is only for those that are left.
  const [left, setLeft] = useState(props.rows);
  const counted = formatCount(left.length, noun);

  async function deleteAll(): Promise<void> {
    const results = await Promise.allSettled(left.map(remove));
    onDeleted();
    const failed = left.filter((_, index) => results[index]?.status === 'rejected');
    const failure = results.find((result) => result.status === 'rejected');
    if (!failure) return notifyDone(`${counted} deleted.`);

    setLeft(failed);
    const cause = failure.reason instanceof Error ? failure.reason.message : '';
    throw new Error(`${left.length - failed.length} deleted, ${failed.length} not. ${cause}`);
  }

  return (
    <ActionDialog
      title={`Delete ${counted}?`}
      actionLabel="Delete"
      action={deleteAll}
      onClose={onClose}
      isDestructive
    >
      <Text size="sm">{children} This cannot be undone.</Text>
    </ActionDialog>
  );
}
