import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { TriangleAlert } from 'lucide-react';
import { Suspense, useState, type ReactElement } from 'react';
import type { Collection, JsonObject } from '../../../client/index.ts';
import { BuiltInSource } from '../../../protocol/analytics/collections.ts';
import { collectionTable } from '../../../tables/collections.ts';
import { rowCommands } from '../../../tables/row-commands.ts';
import { named } from '../../../tables/schemas.ts';
import type { Table } from '../../../tables/table.ts';
import { ANALYTICS_KEY, collectionsQuery } from '../../../ui/analytics/queries.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { ImportDialog } from '../../../ui/table/file-dialogs.ts';
import { RowForm } from '../../../ui/table/row-forms.tsx';
import { fetchBaseSettings } from '../base-settings.ts';
import { findGaps, type Gap } from './gaps.ts';

const SOURCES = { rate: BuiltInSource.exchangeRates, factor: BuiltInSource.units };
const NOUNS = { rate: 'exchange rate', factor: 'unit factor' };

function knownValues({ kind, from, to, firstDay }: Gap): JsonObject {
  if (kind === 'factor') return { UomFrom: from, UomTo: to };
  return { CcyFrom: from, CcyTo: to, CcyValidFrom: firstDay };
}

function AddDialog(props: { gap: Gap; table: Table; onClose: () => void }): ReactElement {
  const { gap, table, onClose } = props;
  const { add } = rowCommands(useClient(), table.address);
  const initial = knownValues(gap);
  const isPairKnown = gap.from !== '' && gap.to !== '';
  const fields = table.fields.flatMap((field) => {
    if (field.type === 'text') return isPairKnown ? [] : field;
    if (field.type !== 'decimal') return field;
    const title = isPairKnown ? `${field.title}: 1 ${gap.from} in ${gap.to}` : field.title;
    return { ...field, title, required: true };
  });
  return (
    <RowForm
      title={`New ${NOUNS[gap.kind]}`}
      actionLabel="Add"
      fields={fields}
      initial={initial}
      save={async (entered) => add?.({ ...initial, ...entered })}
      onClose={onClose}
    />
  );
}

/** The exchange rates and unit factors that a datamart lacks, each with the way to add it. */
export function GapsNotice({ datamart }: { datamart: Collection }): ReactElement {
  const client = useClient();
  const canEdit = usePermission('analytics.edit');
  const [task, setTask] = useState<{ gap: Gap; way: 'add' | 'import' } | null>(null);
  const { data: sources = [] } = useQuery(collectionsQuery(client, 'DMDS'));
  const { data: gaps = [] } = useQuery({
    queryKey: [ANALYTICS_KEY, 'gaps', datamart.typedId, datamart.calculationDate],
    queryFn: async () => findGaps(client, datamart, (await fetchBaseSettings(client)).baseUom),
    // It costs a pass over every row.
    staleTime: 60_000,
  });
  const source = task && named(sources, SOURCES[task.gap.kind]);
  const dialog = source && { table: collectionTable(source), onClose: () => setTask(null) };

  function button(gap: Gap, way: 'add' | 'import', label: string): ReactElement {
    return (
      <Button size="compact-sm" variant="default" onClick={() => setTask({ gap, way })}>
        {label}
      </Button>
    );
  }

  return (
    <>
      {gaps.length > 0 && (
        <Alert
          color="yellow"
          icon={<TriangleAlert size={18} color="var(--color-waiting)" />}
          p="xs"
          flex="none"
        >
          <Stack gap={6} mah={220} style={{ overflowY: 'auto' }}>
            <Text size="sm" fw={600}>
              Some figures cannot be converted, so a chart that needs them is refused
            </Text>
            {gaps.map((gap) => (
              <Group key={gap.from + gap.message} justify="space-between" gap="xs" wrap="nowrap">
                <Text size="sm">{gap.message}</Text>
                {canEdit && (
                  <Group gap={6} wrap="nowrap" flex="none">
                    {button(gap, 'add', `Add ${gap.kind}`)}
                    {button(gap, 'import', `Import ${gap.kind}s`)}
                  </Group>
                )}
              </Group>
            ))}
          </Stack>
        </Alert>
      )}
      {dialog && task.way === 'add' && <AddDialog gap={task.gap} {...dialog} />}
      <Suspense>{dialog && task.way === 'import' && <ImportDialog {...dialog} />}</Suspense>
    </>
  );
}
