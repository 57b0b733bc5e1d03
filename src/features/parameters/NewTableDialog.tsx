import { FileInput, MultiSelect, Select, SimpleGrid } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { ROOT_NODE_ID, type JsonObject, type LookupTable } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { LOOKUP_TYPES } from '../../protocol/lookup-layouts.ts';
import { toIdentifier } from '../../protocol/names.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { NamingFields, type Naming } from '../../ui/versions/NamingFields.tsx';
import { createTable } from './create-table.ts';
import { FolderSelect } from './folders.tsx';
import { likelyKeys, planColumns } from './table-plan.ts';

const FROM_FILE = 'FILE';
const KINDS = [
  { value: 'SIMPLE', label: 'Simple: a value for each key' },
  { value: 'RANGE', label: 'Range: a value for each span of numbers' },
  { value: 'MATRIX', label: 'Matrix: up to 6 keys and 30 columns' },
  { value: 'JSON', label: 'JSON: up to 2 keys and many columns' },
  { value: FROM_FILE, label: 'A matrix with the columns of a file' },
];

const CONTENTS = new Map<string, JsonObject>([
  ['Numbers', { valueType: 'REAL' }],
  ['Percentages', { valueType: 'REAL', formatType: 'PERCENT' }],
  ['Money', { valueType: 'REAL', formatType: 'MONEY' }],
  ['Whole numbers', { valueType: 'INT' }],
  ['Text', { valueType: 'STRING' }],
  ['Dates', { valueType: 'DATE' }],
]);

const MATRIX_TYPES = LOOKUP_TYPES.get('MATRIX') ?? [];

interface NewTableDialogProps {
  /** With the file whose rows are still to be imported, if there is one. */
  onCreated: (header: LookupTable, file?: File) => void;
  onClose: () => void;
}

export function NewTableDialog({ onCreated, onClose }: NewTableDialogProps): ReactElement {
  const client = useClient();
  const [naming, setNaming] = useState<Naming>({ label: '', uniqueName: '', validAfter: today() });
  const [nodeId, setNodeId] = useState<number>(ROOT_NODE_ID);
  const [type, setType] = useState('SIMPLE');
  const [contents, setContents] = useState('Numbers');
  const [keyCount, setKeyCount] = useState(2);
  const [keys, setKeys] = useState<string[]>([]);
  const file = useMutation({
    mutationFn: async (chosen: File) =>
      (await import('../../ui/transfer/describe-file.ts')).describeFile(chosen),
    onSuccess(columns, { name }) {
      setKeys(likelyKeys(columns));
      const label = name.replace(/\.\w+$/, '');
      if (!naming.label) setNaming({ ...naming, label, uniqueName: toIdentifier(label) });
    },
  });

  const isFromFile = type === FROM_FILE;
  const keyedTypes = type === 'MATRIX' || type === 'JSON' ? LOOKUP_TYPES.get(type) : undefined;
  const keysInUse = Math.min(keyCount, keyedTypes?.length ?? 1);

  async function create(): Promise<void> {
    const common = { ...naming, nodeId };
    if (isFromFile) {
      const data = { ...common, type: 'MATRIX', valueType: MATRIX_TYPES[keys.length - 1] };
      return onCreated(
        await createTable(client, data, planColumns(file.data ?? [], keys)),
        file.variables,
      );
    }
    const values = keyedTypes ? { valueType: keyedTypes[keysInUse - 1] } : CONTENTS.get(contents);
    onCreated(await createTable(client, { ...common, type, ...values }));
  }

  return (
    <ActionDialog
      title="New table"
      actionLabel="Create table"
      action={create}
      isReady={!isFromFile || (file.isSuccess && keys.length > 0)}
      size={500}
      onClose={onClose}
    >
      <Select label="Kind" data={KINDS} value={type} onChange={(next) => setType(next ?? type)} />
      {isFromFile && (
        <FileInput
          label="File"
          placeholder="Choose a CSV, TSV or xlsx file"
          accept=".csv,.tsv,.txt,.xlsx"
          value={file.variables ?? null}
          onChange={(chosen) => chosen && file.mutate(chosen)}
        />
      )}
      {isFromFile && <Refused error={file.error} />}
      {isFromFile && file.data && (
        <MultiSelect
          label="Keys"
          description="The columns that a logic looks a row up by"
          maxValues={MATRIX_TYPES.length}
          data={[
            ...new Set(
              file.data.filter((column) => !column.isEmpty).map((column) => column.heading),
            ),
          ]}
          value={keys}
          onChange={setKeys}
        />
      )}
      <SimpleGrid cols={2} spacing="xs" verticalSpacing="sm">
        <NamingFields naming={naming} onChange={setNaming} derivesName />
        <FolderSelect value={nodeId} onChange={setNodeId} />
        {keyedTypes && (
          <Select
            label="Keys"
            data={keyedTypes.map((_, index) => String(index + 1))}
            value={String(keysInUse)}
            onChange={(count) => setKeyCount(Number(count))}
          />
        )}
        {!keyedTypes && !isFromFile && (
          <Select
            label="Holds"
            data={[...CONTENTS.keys()]}
            value={contents}
            onChange={(next) => setContents(next ?? contents)}
          />
        )}
      </SimpleGrid>
    </ActionDialog>
  );
}
