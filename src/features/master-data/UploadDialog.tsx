import { Button, Group, Modal, Select, Stack, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { CircleCheck, FileUp } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { where, type Criteria } from '../../client/index.ts';
import { FileError } from '../../files/file-error.ts';
import { checkFileSize, readCsv, type CsvFile } from '../../files/read-csv.ts';
import type { FileRows } from '../../files/read-rows.ts';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import { formatCount } from '../../ui/format.ts';
import type { MasterTable } from '../../ui/grid/master-tables.ts';
import { Message, Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { readUpload, sendUpload, tableNamedIn } from './upload.ts';
import { UploadPreview } from './UploadPreview.tsx';
import classes from './upload.module.css';

export interface NextStep {
  label: string;
  icon: ReactNode;
  start: (rows: Criteria) => void;
}

interface UploadDialogProps {
  master: MasterType;
  tables: readonly MasterTable[];
  shownTable: MasterTable;
  nextStep?: NextStep;
  onLoaded: (table: MasterTable) => void;
  onClose: () => void;
}

function FileChooser({
  fileName,
  onChoose,
}: {
  fileName?: string;
  onChoose: (file: File) => void;
}): ReactElement {
  return (
    <label className={classes.dropZone} data-compact={fileName && true}>
      <FileUp size={22} />
      <Text component="span" size="sm" fw={600}>
        {fileName ?? 'Drop a CSV file here, or click to choose one'}
      </Text>
      <Text component="span" size="xs" c="dimmed">
        {fileName
          ? 'Choose another file'
          : 'Its header names the columns, by field name or by label.'}
      </Text>
      <input
        type="file"
        aria-label="CSV file"
        accept=".csv,.tsv,.txt,text/csv"
        data-autofocus
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onChoose(file);
          // So that the same file can be chosen again once it is corrected.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}

function tryToRead(
  file: CsvFile | undefined,
  table: MasterTable,
): { read?: FileRows; error?: Error } {
  try {
    return { read: file && readUpload(file, table) };
  } catch (error) {
    if (error instanceof FileError) return { error };
    throw error;
  }
}

function keysOf({ fields, rows }: FileRows, keyName: string): Criteria {
  const index = fields.findIndex((field) => field.name === keyName);
  return where.inSet(keyName, [...new Set(rows.map((row) => toText(row[index])))]);
}

export function UploadDialog({
  master,
  tables,
  shownTable,
  nextStep,
  onLoaded,
  onClose,
}: UploadDialogProps): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const [table, setTable] = useState(shownTable);

  const load = useMutation({
    mutationFn: (rows: FileRows) => sendUpload(client, table, rows),
    onSuccess() {
      onLoaded(table);
      void queryClient.invalidateQueries();
    },
  });
  const open = useMutation({
    async mutationFn(file: File) {
      checkFileSize(file.size);
      return readCsv(new Uint8Array(await file.arrayBuffer()));
    },
    onSuccess(file) {
      setTable(tableNamedIn(file, tables) ?? table);
      load.reset();
    },
  });
  const { read, error } = useMemo(() => tryToRead(open.data, table), [open.data, table]);

  const done = load.isSuccess && (
    <>
      <Message
        icon={CircleCheck}
        tone="good"
        title={`${formatCount(load.variables.rows.length, 'row')} loaded into ${table.title}`}
      />
      <Group justify="center" gap="xs">
        <Button
          variant="default"
          onClick={() => {
            open.reset();
            load.reset();
            setTable(tables[0] ?? table);
          }}
        >
          Upload another file
        </Button>
        {nextStep && (
          <Button
            variant="default"
            leftSection={nextStep.icon}
            onClick={() => {
              onClose();
              nextStep.start(keysOf(load.variables, master.key.name));
            }}
          >
            {nextStep.label}
          </Button>
        )}
        <Button autoFocus onClick={onClose}>
          Done
        </Button>
      </Group>
    </>
  );

  const isReady = read !== undefined && read.problems.length === 0;
  return (
    <Modal opened title="Upload CSV" size="xl" onClose={onClose} closeOnClickOutside={false}>
      {done || (
        <Stack gap="sm">
          <FileChooser fileName={open.variables?.name} onChoose={open.mutate} />
          {open.data && tables.length > 1 && (
            <Select
              label="Load into"
              w={260}
              data={tables.map(({ title }, index) => ({ value: String(index), label: title }))}
              value={String(
                tables.findIndex(({ extensionName }) => extensionName === table.extensionName),
              )}
              onChange={(index) => setTable(tables[Number(index)] ?? table)}
            />
          )}
          {read && open.data && (
            <UploadPreview
              read={read}
              table={table}
              isEncodingAssumed={open.data.isEncodingAssumed}
            />
          )}
          <Refused error={open.error ?? error ?? load.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" disabled={load.isPending} onClick={onClose}>
              Cancel
            </Button>
            <Button
              disabled={!isReady}
              loading={load.isPending || open.isPending}
              onClick={() => read && load.mutate(read)}
            >
              {isReady ? `Load ${formatCount(read.rows.length, 'row')}` : 'Load'}
            </Button>
          </Group>
        </Stack>
      )}
    </Modal>
  );
}
