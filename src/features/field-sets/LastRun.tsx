import { Box, ScrollArea, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { commands, idOf, type FieldSet } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { CalculationBanner } from '../../ui/jobs/CalculationBanner.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { describeTally, statusOf } from './outcome.ts';

function Result({ fieldSet }: { fieldSet: FieldSet }): ReactElement {
  const { status, lastResult, calculationMessages } = fieldSet;
  const notes = calculationMessages.map((message) => ({ message, isSevere: status === 'ERROR' }));
  return (
    <>
      {lastResult && (
        <Text size="sm">
          {describeTally(lastResult)}
          {status === 'READY' ? '.' : ' before it stopped. The other rows are as they were.'}
        </Text>
      )}
      {notes.length > 0 && (
        <ScrollArea.Autosize mah={180} mt={4} type="auto" viewportProps={{ tabIndex: 0 }}>
          <AlertNotes notes={notes} />
        </ScrollArea.Autosize>
      )}
    </>
  );
}

/** The run that is under way, or else how the last one went. */
export function LastRun({ fieldSet }: { fieldSet: FieldSet }): ReactElement | null {
  const client = useClient();
  const canCancel = usePermission('fieldSets.edit');
  if (fieldSet.status === 'DRAFT') return null;
  const isRunning = isCalculating(fieldSet);
  const started = fieldSet.calculationStartDate;
  const cancel = (): Promise<unknown> =>
    client.call(commands.fieldSets.cancel, { params: { fieldSetId: idOf(fieldSet) } });

  return (
    <Card
      title={isRunning ? 'This run' : 'Last run'}
      description={started && `Started ${formatDateTime(started)}`}
      aside={<StatusBadge {...statusOf(fieldSet)} />}
    >
      <Box px="md" pb="md" aria-live="polite">
        {isRunning ? (
          <CalculationBanner subject={fieldSet} canCancel={canCancel} cancel={cancel} />
        ) : (
          <Result fieldSet={fieldSet} />
        )}
      </Box>
    </Card>
  );
}
