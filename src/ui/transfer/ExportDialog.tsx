import { Button, Group, Radio, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { Criteria } from '../../client/index.ts';
import { XLSX_ROWS, type FileFormat } from '../../files/writer.ts';
import { today } from '../../protocol/dates.ts';
import { exportedFields, exportPages, outputColumns } from '../../tables/export/export-rows.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Field, Table } from '../../tables/table.ts';
import { formatCount } from '../format.ts';
import { Dialog } from '../layout/Dialog.tsx';
import { Refused } from '../layout/states.tsx';
import { notifyDone } from '../notify.ts';
import { useClient } from '../session.ts';
import { withFileWorker } from './file-worker.ts';
import { saveFile } from './save-file.ts';
import { useCancellation } from './use-cancellation.ts';
import { Working } from './Working.tsx';

export interface ExportDialogProps {
  table: Table;
  /** The key's fields are added where these lack them. */
  fields: readonly Field[];
  criteria: Criteria;
  sortBy: string[];
  /** Null while it is not known. */
  rowCount: number | null;
  onClose: () => void;
}

export function ExportDialog(props: ExportDialogProps): ReactElement {
  const { table, criteria, sortBy, rowCount, onClose } = props;
  const client = useClient();
  const cancellation = useCancellation();
  const fitsExcel = (rowCount ?? 0) <= XLSX_ROWS;
  const [format, setFormat] = useState<FileFormat>(fitsExcel ? 'xlsx' : 'csv');
  const [writtenCount, setWrittenCount] = useState(0);
  const fields = exportedFields(table, props.fields);
  const addedKeys = fields.filter((field) => !props.fields.includes(field));

  const download = useMutation({
    mutationFn: () =>
      withFileWorker(async (tasks) => {
        const signal = cancellation.begin();
        const request = { fields, criteria, sortBy, format, signal };
        let count = 0;
        setWrittenCount(0);
        await tasks.startWriting(format, outputColumns(table, fields), table.title);
        for await (const rows of exportPages(rowCommands(client, table.address), request)) {
          await tasks.writeRows(rows);
          count += rows.length;
          setWrittenCount(count);
        }
        const content = await tasks.finishWriting();
        signal.throwIfAborted();
        return { content, count };
      }),
    onSuccess({ content, count }) {
      saveFile(content, `${table.title} ${today()}.${format}`);
      notifyDone(`${formatCount(count, table.noun)} exported.`);
      onClose();
    },
  });

  const rows = rowCount === null ? `the ${table.noun}s` : formatCount(rowCount, table.noun);
  const isBusy = download.isPending;
  return (
    <Dialog title={`Export ${table.title}`} onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="md">
        <Text size="sm">
          The file will hold <b>{rows}</b> and {formatCount(fields.length, 'column')}, filtered and
          sorted as on screen.
          {addedKeys.length > 0 &&
            ` So that it can be imported again, it includes ${addedKeys.map(({ title }) => title).join(', ')}.`}
        </Text>
        <Radio.Group
          label="Format"
          value={format}
          onChange={(value) => setFormat(value === 'csv' ? 'csv' : 'xlsx')}
        >
          <Stack gap="xs" mt={8}>
            <Radio
              value="xlsx"
              label="Excel workbook"
              description={
                fitsExcel
                  ? 'Keeps codes, dates and number formats when you edit it.'
                  : 'These are more rows than Excel can show.'
              }
              disabled={isBusy || !fitsExcel}
            />
            <Radio
              value="csv"
              label="CSV"
              description="For other systems: UTF-8, commas and decimal points."
              disabled={isBusy}
            />
          </Stack>
        </Radio.Group>
        {isBusy && (
          <Working
            label={`Exporting: ${formatCount(writtenCount)} of ${rows}`}
            share={rowCount ? writtenCount / rowCount : undefined}
          />
        )}
        <Refused error={download.error} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button data-autofocus loading={isBusy} onClick={() => download.mutate()}>
            {rowCount === null ? 'Export' : `Export ${rows}`}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
