import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Pencil, Play, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Collection } from '../../../client/index.ts';
import { isDistributed } from '../../../protocol/analytics/data-loads.ts';
import type { DataLoad } from '../../../protocol/shapes/data-load.ts';
import { isCalculating } from '../../../protocol/shapes/list.ts';
import { collectionTable, titleOfCollection } from '../../../tables/collections.ts';
import { describe } from '../../../ui/filters/conditions.ts';
import { filterIn } from '../../../ui/inputs/group-values.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { StatusBadge, type Status } from '../../../ui/StatusBadge.tsx';
import { logicVersionsQuery } from '../../../ui/versions/queries.ts';
import { DeleteLoadDialog, RunLoadDialog } from './dialogs.tsx';
import { LastRun } from './LastRun.tsx';
import { LoadDialog } from './LoadDialog.tsx';
import { useCollections } from './use-collections.ts';

const NEVER_RUN: Status = { label: 'Never run', tone: 'neutral' };
const STATUSES: ReadonlyMap<string, Status> = new Map([
  ['PENDING', { label: 'Queued', tone: 'accent' }],
  ['PROCESSING', { label: 'Running', tone: 'accent' }],
  ['READY', { label: 'Finished', tone: 'good' }],
  ['ERROR', { label: 'Failed', tone: 'bad' }],
  ['CANCELLED', { label: 'Cancelled', tone: 'neutral' }],
]);

function useFacts(load: DataLoad): string {
  const { formulaName } = load.calculationConfig;
  const { source } = useCollections(load);
  const logics = useQuery({
    ...logicVersionsQuery(useClient()),
    enabled: usePermission('logics.view'),
  });
  const logicTitle =
    logics.data?.find(({ uniqueName }) => uniqueName === formulaName)?.label ?? formulaName;
  return [
    logicTitle ? `Logic: ${logicTitle}` : 'No logic',
    isDistributed(load) && 'Distributed',
    source && load.sourceName && `Reads ${titleOfCollection(source)}`,
    source && describe(filterIn(load.dtoFilter), collectionTable(source).fields),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function LoadCard({ load, target }: { load: DataLoad; target: Collection }): ReactElement {
  const canEdit = usePermission('analytics.edit');
  const facts = useFacts(load);
  const [dialog, setDialog] = useState<'run' | 'change' | 'delete' | null>(null);
  const dialogProps = { load, target, onClose: () => setDialog(null) };

  const aside = (
    <Group gap="xs" wrap="nowrap" flex="none">
      <StatusBadge {...(STATUSES.get(load.status) ?? NEVER_RUN)} />
      {canEdit && (
        <>
          <Button
            variant="default"
            leftSection={<Play size={15} />}
            aria-label={`Run ${load.label}`}
            disabled={isCalculating(load)}
            onClick={() => setDialog('run')}
          >
            Run
          </Button>
          <MoreMenu label={`Actions on ${load.label}`}>
            <MenuAction icon={Pencil} onClick={() => setDialog('change')}>
              Change
            </MenuAction>
            <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
              Delete
            </MenuAction>
          </MoreMenu>
        </>
      )}
    </Group>
  );

  return (
    <Card title={load.label} description={facts} aside={aside}>
      {STATUSES.has(load.status) && <LastRun key={load.jstId} load={load} target={target} />}
      {dialog === 'run' && <RunLoadDialog {...dialogProps} />}
      {dialog === 'change' && <LoadDialog {...dialogProps} />}
      {dialog === 'delete' && <DeleteLoadDialog {...dialogProps} />}
    </Card>
  );
}
