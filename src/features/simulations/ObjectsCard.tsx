import { Button, Group, Text } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { Braces, FlaskConical, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import {
  commands,
  idOf,
  type Logic,
  type LookupTable,
  type Simulation,
} from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { AppLink } from '../../ui/html/AppLink.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { Loading, Message, Refused } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { copyLogic, copyTable } from '../../ui/versions/copy.ts';
import type { Use } from '../../ui/versions/UseFields.tsx';
import {
  hasBegun,
  SIMULATION_ONLY,
  titleOf,
  validityOf,
  type Dated,
} from '../../ui/versions/versions.ts';
import { CopyObjectDialog } from './CopyObjectDialog.tsx';
import { TableDialog } from './TableDialog.tsx';
import { useObjects } from './use-objects.ts';
import classes from './simulations.module.css';

function statusOf(version: Dated, isUsed: boolean, { targetDate }: Simulation): Status {
  if (version.status === 'ACTIVE') return { label: 'Now active', tone: 'accent' };
  if (isUsed) return { label: 'Used', tone: 'good' };
  const isTooLate = !hasBegun(version, targetDate ?? today());
  return { label: isTooLate ? 'Begins too late' : 'Not used', tone: 'neutral' };
}

function ObjectRow({ version, children }: { version: Dated; children: ReactNode }): ReactElement {
  const isTable = version.typedId.endsWith('.LT');
  const id = idOf(version);
  return (
    <li>
      <div>
        <Text size="sm" fw={600}>
          <AppLink href={isTable ? `/parameters?table=${id}` : `/logics/${id}`}>
            {titleOf(version)}
          </AppLink>
        </Text>
        <Text size="xs" c="dimmed">
          {isTable ? 'Table' : 'Logic'} · {validityOf(version)}
        </Text>
      </div>
      {children}
    </li>
  );
}

/** What the simulation does differently, and the way to change more. */
export function ObjectsCard({ simulation }: { simulation: Simulation }): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const canEdit = usePermission('simulations.edit');
  const editsTables = usePermission('parameters.edit') && canEdit;
  const editsLogics = usePermission('logics.edit') && canEdit;
  const { tables, logics, own, isLoading, error } = useObjects(simulation);
  const [copying, setCopying] = useState<'table' | 'logic' | null>(null);
  const [edited, setEdited] = useState<LookupTable | null>(null);
  const copyProps = { simulation, onClose: () => setCopying(null) };

  async function copyAndOpenLogic(source: Logic, changes: Use): Promise<void> {
    const whole = await client.call(commands.logics.fetch, { params: { logicId: idOf(source) } });
    const copy = await copyLogic(client, commands.logics, { ...whole, ...changes });
    await navigate({ to: '/logics/$logicId', params: { logicId: String(idOf(copy)) } });
  }

  const rows = own.map(({ version, isUsed }) => {
    const table = tables.find(({ typedId }) => typedId === version.typedId);
    return (
      <ObjectRow key={version.typedId} version={version}>
        <StatusBadge {...statusOf(version, isUsed, simulation)} />
        {editsTables && table?.status === SIMULATION_ONLY && (
          <Button
            variant="default"
            size="xs"
            aria-label={`Edit ${titleOf(table)}`}
            onClick={() => setEdited(table)}
          >
            Edit
          </Button>
        )}
      </ObjectRow>
    );
  });

  const { simulationSet } = simulation;
  return (
    <Card
      title="Simulated tables and logics"
      description={simulationSet ? `Those of the set “${simulationSet}”.` : 'Those without a set.'}
    >
      <Refused error={error} />
      {isLoading && <Loading />}
      {!isLoading && rows.length > 0 && <ul className={classes.objects}>{rows}</ul>}
      {!isLoading && !error && rows.length === 0 && (
        <Message icon={FlaskConical} title="It uses the real tables and logics">
          Change a copy of one, and recalculate to see what that does to the prices.
        </Message>
      )}
      {(editsTables || editsLogics) && (
        <Group gap="xs" className={classes.footer}>
          {editsTables && (
            <Button
              variant="default"
              leftSection={<SlidersHorizontal size={15} />}
              onClick={() => setCopying('table')}
            >
              Change a table
            </Button>
          )}
          {editsLogics && (
            <Button
              variant="default"
              leftSection={<Braces size={15} />}
              onClick={() => setCopying('logic')}
            >
              Change a logic
            </Button>
          )}
        </Group>
      )}
      {copying === 'table' && (
        <CopyObjectDialog
          {...copyProps}
          noun="table"
          all={tables}
          copy={async (source, changes) => setEdited(await copyTable(client, source, changes))}
        />
      )}
      {copying === 'logic' && (
        <CopyObjectDialog {...copyProps} noun="logic" all={logics} copy={copyAndOpenLogic} />
      )}
      {edited && !copying && (
        <TableDialog
          simulationId={idOf(simulation)}
          header={edited}
          onClose={() => setEdited(null)}
        />
      )}
    </Card>
  );
}
