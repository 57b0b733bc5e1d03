import { MultiSelect, Select, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  commands,
  parseJson,
  stringifyJson,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { toIdentifier } from '../../protocol/names.ts';
import { EXTENSION_WIDTHS } from '../../protocol/shapes/rows.ts';
import { extensionTable } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';

/** All extensions are one setting. It is read afresh, and what Pricedesk does not know is kept. */
async function changeExtensions(
  client: Client,
  master: MasterType,
  change: (all: JsonObject) => JsonObject,
): Promise<void> {
  const params = { name: master.extensionsSetting };
  const stored = parseJson((await client.call(commands.settings.get, { params })) ?? '{}');
  const content = stringifyJson(change(isJsonObject(stored) ? stored : {}));
  await client.call(commands.settings.set, { params, body: { data: { content } } });
}

interface ExtensionDialogProps {
  master: MasterType;
  /** Absent for a new extension. */
  table?: Table;
  onSaved: (name: string) => void;
  onClose: () => void;
}

export function ExtensionDialog({
  master,
  table,
  onSaved,
  onClose,
}: ExtensionDialogProps): ReactElement {
  const client = useClient();
  const [label, setLabel] = useState(table?.title ?? '');
  const [typedName, setName] = useState(table?.address.part ?? null);
  const [numberOfAttributes, setWidth] = useState(table ? table.fields.length - 1 : 10);
  const [chosenKey, setKey] = useState([...(table?.businessKey ?? [master.key.name])]);
  const name = typedName ?? toIdentifier(label);
  const { fields } = extensionTable(master, name, { label, numberOfAttributes, businessKey: [] });
  const businessKey = chosenKey.filter((part) => fields.some((field) => field.name === part));

  async function save(): Promise<void> {
    await changeExtensions(client, master, (all) => {
      const before = all[name];
      if (!table && before) throw new Error(`An extension named ${name} exists already.`);
      const kept = isJsonObject(before) ? before : {};
      return { ...all, [name]: { ...kept, label, numberOfAttributes, businessKey } };
    });
    onSaved(name);
  }

  return (
    <ActionDialog
      title={table ? `Settings of ${table.title}` : `New ${master.noun} extension`}
      actionLabel="Save"
      action={save}
      onClose={onClose}
    >
      <NameInput value={label} onChange={setLabel} />
      <TextInput
        label="Name in logics and files"
        required
        disabled={table !== undefined}
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <Select
        label="Number of attributes"
        data={EXTENSION_WIDTHS.map(String)}
        value={String(numberOfAttributes)}
        onChange={(width) => setWidth(Number(width))}
      />
      <MultiSelect
        label="Key"
        description="No two rows may agree in all of these. An import finds its rows by them."
        data={fields.map((field) => ({
          value: field.name,
          label: (table?.fields.find((named) => named.name === field.name) ?? field).title,
        }))}
        value={businessKey}
        onChange={setKey}
      />
    </ActionDialog>
  );
}

export function DeleteExtensionDialog({
  master,
  table,
  onClose,
}: {
  master: MasterType;
  table: Table;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const remove = (): Promise<void> =>
    changeExtensions(client, master, (all) => ({ ...all, [table.address.part ?? '']: undefined }));
  return (
    <ActionDialog
      title={`Delete ${table.title}?`}
      actionLabel="Delete"
      action={remove}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">
        Only an empty extension can be deleted. Logics that read it stop working.
      </Text>
    </ActionDialog>
  );
}
