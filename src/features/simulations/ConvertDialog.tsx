import { Checkbox, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf, type Simulation } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatAge, formatCount, formatDate } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { SIMULATION_ONLY, titleOf, validityOf } from '../../ui/versions/versions.ts';
import { usedObjectsQuery } from './use-objects.ts';

interface ConvertDialogProps {
  simulation: Simulation;
  onClose: () => void;
}

const WITH_ACTIVATION =
  'This needs no approval. Every list and grid uses them when it is next calculated.';
const WITHOUT_ACTIVATION =
  'An item of the new list that is edited or recalculated is priced by the real tables and logics again.';

export function ConvertDialog({ simulation, onClose }: ConvertDialogProps): ReactElement {
  const client = useClient();
  const navigate = useNavigate();
  const [convertObjects, setConvertObjects] = useState(false);
  const used = useQuery(usedObjectsQuery(client, simulation));
  const objects = used.data?.filter(({ status }) => status === SIMULATION_ONLY) ?? [];

  async function convert(): Promise<void> {
    const list = await client.call(commands.simulations.convert, {
      params: { listId: idOf(simulation) },
      body: { data: { convertObjects } },
    });
    if (!list) return navigate({ to: '/price-lists' });
    return navigate({ to: '/price-lists/$listId', params: { listId: String(idOf(list)) } });
  }

  const message = convertObjects ? WITH_ACTIVATION : WITHOUT_ACTIVATION;
  return (
    <ActionDialog
      title="Convert to a price list"
      actionLabel={convertObjects ? 'Convert and activate' : 'Convert'}
      action={convert}
      isReady={!used.isPending}
      size={500}
      onClose={onClose}
    >
      <Text size="sm">
        You get a draft price list with these {formatCount(simulation.numberOfItems, 'price')},
        valid from {formatDate(simulation.targetDate ?? today())}.{' '}
        {simulation.calculationDate &&
          `They were calculated ${formatAge(simulation.calculationDate)}. Recalculate first if a table or a logic has changed since.`}
      </Text>
      {objects.length > 0 && (
        <>
          <Checkbox
            label="Also make the simulated tables and logics active"
            description={objects.map((each) => `${titleOf(each)} (${validityOf(each)})`).join(', ')}
            checked={convertObjects}
            onChange={() => setConvertObjects(!convertObjects)}
          />
          <AlertNotes notes={[{ message, isSevere: false }]} />
        </>
      )}
      <Refused error={used.error} />
    </ActionDialog>
  );
}
