import { Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, where, type Collection } from '../../../client/index.ts';
import type { DataLoad } from '../../../protocol/shapes/data-load.ts';
import { isCalculating } from '../../../protocol/shapes/list.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { formatDateTime } from '../../../ui/format.ts';
import { CalculationBanner } from '../../../ui/jobs/CalculationBanner.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { describeResults, Items } from './Items.tsx';
import { itemsQuery } from './queries.ts';

interface LastRunProps {
  load: DataLoad;
  target: Collection;
}

const STAGE_TITLES = { init: 'Start', summary: 'Summary' };

/** What the logic gave in the stages that run once. A failure there is the run's own message. */
function StageResults({ load }: { load: DataLoad }): ReactElement[] {
  const stages = Object.keys(STAGE_TITLES);
  const { data } = useQuery(
    itemsQuery(useClient(), load, where.inSet('stage', stages), stages.length),
  );
  return (data?.rows ?? []).flatMap((item) => {
    const text =
      item.status === 'DONE' && [describeResults(item), item.message].filter(Boolean).join(' · ');
    if (!text || item.stage === 'row') return [];
    return (
      <Text key={item.typedId} size="sm" style={{ overflowWrap: 'anywhere' }}>
        <Text span inherit c="dimmed">
          {STAGE_TITLES[item.stage]} ·{' '}
        </Text>
        {text}
      </Text>
    );
  });
}

function Outcome({ load }: { load: DataLoad }): ReactElement {
  const { status, calculationMessages, calculationStartDate: started } = load;
  const isReady = status === 'READY';
  const notes = isReady
    ? []
    : calculationMessages.map((message) => ({ message, isSevere: status === 'ERROR' }));
  // Apart from its failure, a run says nothing before it has stored its rows.
  const hasStored = calculationMessages.length > (status === 'ERROR' ? 1 : 0);
  return (
    <div>
      <Text size="sm">
        {started && `Last run ${formatDateTime(started)}. `}
        {isReady ? calculationMessages.join(' ') : !hasStored && 'Nothing was written.'}
      </Text>
      <AlertNotes notes={notes} />
    </div>
  );
}

/** The run that is under way, or else how the last one went. */
export function LastRun({ load, target }: LastRunProps): ReactElement {
  const canCancel = usePermission('analytics.edit');
  const hasItems = useHasCommand(commands.dataLoads.items);
  return (
    <>
      <Stack gap={6} px="md" pb="md" aria-live="polite">
        {isCalculating(load) ? (
          <CalculationBanner
            subject={{ ...load, typedId: target.typedId }}
            jobId={load.jstId}
            canCancel={canCancel}
          />
        ) : (
          <Outcome load={load} />
        )}
        {hasItems && <StageResults load={load} />}
      </Stack>
      {hasItems && <Items load={load} />}
    </>
  );
}
