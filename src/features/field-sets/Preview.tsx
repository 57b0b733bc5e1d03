import { Box, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import {
  commands,
  stringifyJson,
  UnknownCommandError,
  type FieldSetConfiguration,
  type Json,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { RowPreview } from '../../protocol/shapes/field-set.ts';
import type { Field, Table } from '../../tables/table.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatValue } from '../../ui/format.ts';
import { showsNumbers } from '../../ui/grid/columns.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loading, Refused } from '../../ui/layout/states.tsx';
import { TYPING_PAUSE_MS } from '../../ui/lists/setup/use-list-setup.ts';
import { ResultMatrix } from '../../ui/results/matrix/ResultMatrix.tsx';
import { useClient } from '../../ui/session.ts';
import { nameOfRow, writtenFields } from './fields.ts';
import type { Setup } from './use-setup.ts';

interface ChangesProps {
  rows: RowPreview[];
  table: Table;
  configuration: FieldSetConfiguration;
}

function cellOf({ before, changes }: RowPreview, field: Field): string {
  const format = { ...field, currency: toText(before.currency) || null };
  const textOf = (value: Json | undefined): string => formatValue(value, format) || 'empty';
  if (!Object.hasOwn(changes, field.name)) return formatValue(before[field.name], format);
  return `${textOf(before[field.name])} → ${textOf(changes[field.name])}`;
}

function outcomeOf({ failure, changes }: RowPreview): string {
  if (failure !== null) return 'Fails';
  return Object.keys(changes).length > 0 ? 'Changes' : 'Stays';
}

function Changes({ rows, table, configuration }: ChangesProps): ReactElement {
  const written = writtenFields(table, configuration);
  const names = table.fields.filter(({ name }) => name === 'label' || name === 'name');
  const shown = [...new Set([...names, ...written])];
  const keyTitle = table.fields[0]?.title ?? '';
  const entries = rows.map((row) => ({
    [keyTitle]: nameOfRow(table, row.before),
    ...Object.fromEntries(shown.map((field) => [field.title, cellOf(row, field) || null])),
    Outcome: outcomeOf(row),
  }));
  const notes = rows.flatMap(({ before, failure }) =>
    failure === null ? [] : { message: `${nameOfRow(table, before)}: ${failure}`, isSevere: true },
  );
  const columns = [keyTitle, ...shown.map(({ title }) => title), 'Outcome'];
  return (
    <>
      <ResultMatrix
        label="the preview"
        matrix={{ columns, entries, sortingDisabled: true }}
        alignedRight={written.filter(showsNumbers).map(({ title }) => title)}
      />
      {notes.length > 0 && (
        <Box px="md" py="xs">
          <AlertNotes notes={notes} />
        </Box>
      )}
    </>
  );
}

/** The first rows, before and after. */
export function Preview({ setup: { data, table, lack } }: { setup: Setup }): ReactElement | null {
  const client = useClient();
  const { targetDate, configuration } = data;
  const asked = stringifyJson(configuration);
  const [settled] = useDebouncedValue(asked, TYPING_PAUSE_MS);
  const preview = useQuery({
    queryKey: ['field set preview', targetDate, settled],
    queryFn: ({ signal }) =>
      client.call(commands.fieldSets.preview, {
        body: { data: { targetDate, configuration: settled } },
        signal,
      }),
    enabled: lack === null && asked === settled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (preview.error instanceof UnknownCommandError) return null;

  function content(): ReactNode {
    if (lack ?? preview.error) {
      return (
        <Box px="md" pb="md">
          {lack ? <Text size="sm">{lack}</Text> : <Refused error={preview.error} />}
        </Box>
      );
    }
    if (!preview.data || !table) return <Loading />;
    return <Changes rows={preview.data} table={table} configuration={configuration} />;
  }

  return (
    <Card
      title="Preview"
      description="The first few rows, before and after. Nothing is written yet."
    >
      <div aria-busy={asked !== settled || preview.isPlaceholderData}>{content()}</div>
    </Card>
  );
}
