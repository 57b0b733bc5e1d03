import { SimpleGrid } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { JsonObject, Row } from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Field, Table } from '../../tables/table.ts';
import { formatValue } from '../format.ts';
import { isWritable } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { notifyDone } from '../notify.ts';
import { useClient } from '../session.ts';

const ONE_COLUMN_FIELDS = 6;

interface RowFormProps {
  title: string;
  actionLabel: string;
  fields: readonly Field[];
  initial?: JsonObject;
  /** Receives only the values that the user entered. */
  save: (entered: JsonObject) => Promise<unknown>;
  onClose: () => void;
}

export function RowForm({ fields, initial, save, ...dialog }: RowFormProps): ReactElement {
  const [entered, setEntered] = useState<JsonObject>({});
  const values = { ...initial, ...entered };
  const isWide = fields.length > ONE_COLUMN_FIELDS;
  return (
    <ActionDialog {...dialog} action={() => save(entered)} size={isWide ? 'lg' : 'md'}>
      <SimpleGrid cols={{ base: 1, sm: isWide ? 2 : 1 }} spacing="sm" verticalSpacing="xs">
        {fields.map((field, index) => (
          <ValueInput
            key={field.name}
            field={field}
            label={field.title}
            required={field.required}
            autoFocus={index === 0}
            value={values[field.name]}
            onChange={(value) => setEntered({ ...entered, [field.name]: value })}
          />
        ))}
      </SimpleGrid>
    </ActionDialog>
  );
}

interface AddRowDialogProps {
  grid: GridState;
  /** The values that the screen supplies, such as the SKU on a product's page. */
  fixed?: JsonObject;
  onClose: () => void;
}

export function AddRowDialog({ grid, fixed = {}, onClose }: AddRowDialogProps): ReactElement {
  const { noun } = grid.table;
  const fields = grid.columns.filter(
    (column) =>
      (column.required || !column.hidden) && !column.isCalculated && !(column.name in fixed),
  );

  async function add(entered: JsonObject): Promise<void> {
    await grid.commands.add?.({ ...entered, ...fixed });
    notifyDone(`The ${noun} was added.`);
  }

  return (
    <RowForm
      title={`New ${noun}`}
      actionLabel={`Add ${noun}`}
      fields={fields}
      save={add}
      onClose={onClose}
    />
  );
}

interface EditRowDialogProps {
  table: Table;
  fields: readonly Field[];
  /** After a conflict the newer row arrives here, and the form keeps what was entered. */
  row: Row;
  onClose: () => void;
}

export function EditRowDialog({ table, fields, row, onClose }: EditRowDialogProps): ReactElement {
  const { update } = rowCommands(useClient(), table.address);
  const [seen, setSeen] = useState(row);

  async function save(entered: JsonObject): Promise<void> {
    const overtaken = fields.filter(
      ({ name }) => name in entered && !sameValue(seen[name], row[name]),
    );
    setSeen(row);
    if (overtaken.length > 0) {
      const theirs = overtaken.map(
        (field) => `${field.title} to "${formatValue(row[field.name], field)}"`,
      );
      throw new Error(`Someone else has set ${theirs.join(' and ')}. Save again to use yours.`);
    }
    await update({ data: { ...entered, typedId: row.typedId }, oldValues: row });
  }

  return (
    <RowForm
      title={`Edit ${table.noun}`}
      actionLabel="Save"
      fields={fields.filter(isWritable)}
      initial={row}
      save={save}
      onClose={onClose}
    />
  );
}
