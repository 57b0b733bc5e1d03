import { Button, Group, Text } from '@mantine/core';
import { RotateCw, Send } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { commands, idOf, where } from '../../client/index.ts';
import { DELIVERY_STATES, type OutboxStatus } from '../../protocol/shapes/events.ts';
import { formatCount } from '../../ui/format.ts';
import { DataGrid } from '../../ui/grid/DataGrid.tsx';
import type { GridState, GridView } from '../../ui/grid/grid-state.ts';
import { useGrid } from '../../ui/grid/use-grid.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { CountedFilter } from '../../ui/layout/CountedFilter.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { notifyDone } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { FindingTools } from '../../ui/table/FindingTools.tsx';
import { DeliveryDialog } from './DeliveryDialog.tsx';
import { LOG_TABLE } from './log-table.tsx';
import { STATES } from './words.ts';

export interface LogView extends GridView {
  state?: string;
  delivery?: string;
}

interface DeliveryLogProps {
  counts: OutboxStatus['counts'];
  view: LogView;
  onViewChange: (change: LogView) => void;
}

type Ticked = NonNullable<GridState['ticked']>;

const NEWEST_FIRST = '-createDate';

function SendAgainDialog(props: { ticked: Ticked; onClose: () => void }): ReactElement {
  const { ticked, onClose } = props;
  const client = useClient();

  async function send(): Promise<void> {
    const body = { data: { filterCriteria: ticked.criteria } };
    const count = await client.call(commands.events.sendAgain, { body });
    notifyDone(`${formatCount(count, 'message')} will be sent again.`);
  }

  return (
    <ActionDialog
      title={`Send ${formatCount(ticked.count, 'message')} again?`}
      actionLabel="Send again"
      action={send}
      onClose={onClose}
    >
      <Text size="sm">
        Each keeps its delivery ID, so a receiver that already has it can tell. Those that are
        waiting stay as they are.
      </Text>
    </ActionDialog>
  );
}

export function DeliveryLog({ counts, view, onViewChange }: DeliveryLogProps): ReactElement {
  const state = DELIVERY_STATES.find((name) => name === view.state);
  const scope = useMemo(() => state && where.equals('state', state), [state]);
  const grid = useGrid({
    table: LOG_TABLE,
    columns: LOG_TABLE.fields,
    scope,
    canEdit: false,
    view: { ...view, sort: view.sort ?? NEWEST_FIRST },
    onViewChange,
  });
  const [toSend, setToSend] = useState<Ticked | null>(null);

  // The counts are asked for often, and the rows follow when those change.
  const { refresh } = grid;
  const [firstCounts] = useState(counts);
  useEffect(() => {
    if (counts !== firstCounts) refresh?.();
  }, [counts, firstCounts, refresh]);

  const options = DELIVERY_STATES.map((value) => ({
    value,
    label: STATES[value].label,
    count: counts[value],
  }));
  const empty = (
    <Message icon={Send} title={state ? 'No message is in this state' : 'Nothing has been sent'}>
      Events and emails are listed here for 30 days.
    </Message>
  );

  return (
    <>
      <Group>
        <CountedFilter
          label="State"
          total={options.reduce((sum, { count }) => sum + count, 0)}
          options={options}
          value={state}
          onChange={(name) => onViewChange({ state: name })}
        />
      </Group>
      <FindingTools grid={grid}>
        <Button
          variant="default"
          leftSection={<RotateCw size={15} />}
          disabled={!grid.ticked}
          onClick={() => setToSend(grid.ticked)}
        >
          Send again
        </Button>
      </FindingTools>
      <DataGrid
        grid={grid}
        hasTicks
        empty={empty}
        onOpenRow={(row) => onViewChange({ delivery: String(idOf(row)) })}
      />
      {toSend && <SendAgainDialog ticked={toSend} onClose={() => setToSend(null)} />}
      {view.delivery && (
        <DeliveryDialog
          id={Number(view.delivery) || 0}
          onClose={() => onViewChange({ delivery: undefined })}
        />
      )}
    </>
  );
}
