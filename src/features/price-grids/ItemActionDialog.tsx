import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands, idOf, PRICE_GRIDS, type Criteria, type ListItem } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { obstacleToReject, obstacleToSubmit } from '../../protocol/shapes/price-grid.ts';
import { AlertNotes, type Note } from '../../ui/AlertNotes.tsx';
import { formatCount } from '../../ui/format.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { itemsQuery } from '../../ui/lists/queries.ts';
import { notifyDone } from '../../ui/notify.ts';
import { ResultMatrix } from '../../ui/results/matrix/ResultMatrix.tsx';
import { useClient } from '../../ui/session.ts';
import type { GridDialogProps } from './grid-dialogs.tsx';

const ACTIONS = {
  submit: {
    title: 'Submit for approval',
    verb: 'Submit',
    done: 'submitted',
    obstacleOf: obstacleToSubmit,
    effect:
      'A price is locked until it is decided or withdrawn. One that needs no approval becomes active at once.',
  },
  reject: {
    title: 'Reject proposed prices',
    verb: 'Reject',
    done: 'rejected',
    obstacleOf: obstacleToReject,
    effect:
      'The active prices stay as they are. An item opens again when its proposed price changes.',
  },
};

interface ItemActionDialogProps extends GridDialogProps {
  action: keyof typeof ACTIONS;
  items: Criteria;
  /** Typed ids of items with an edit that is not saved. */
  unsavedIds: readonly string[];
  onDone: () => void;
}

const ROWS_SHOWN = 100;

function Preview({ items }: { items: ListItem[] }): ReactElement {
  const matrix = {
    columns: ['SKU', 'Product', 'Currency', 'Active', 'Proposed', 'Change'],
    entries: items.slice(0, ROWS_SHOWN).map((item) => ({
      SKU: item.sku,
      Product: item.label,
      Active: item.activePrice,
      Proposed: item.resultPrice,
      Change: item.priceChangePct,
      Currency: item.currency,
    })),
    columnFormats: { Active: 'MONEY', Proposed: 'MONEY', Change: 'PERCENT' },
    sortingDisabled: true,
  };
  return <ResultMatrix matrix={matrix} label="the prices" maxHeight={280} />;
}

/** One note for each reason, naming the first item that it applies to. */
function skippedNotes(items: ListItem[], obstacleOf: (item: ListItem) => string | null): Note[] {
  const skusByObstacle = new Map<string, string[]>();
  for (const item of items) {
    const obstacle = obstacleOf(item);
    if (obstacle) skusByObstacle.set(obstacle, [...(skusByObstacle.get(obstacle) ?? []), item.sku]);
  }
  return [...skusByObstacle].map(([obstacle, [first, ...others]]) => ({
    message: `Left out: ${first} ${obstacle}${others.length > 0 ? `, and ${formatCount(others.length)} more likewise` : ''}.`,
    isSevere: false,
  }));
}

/** Shows what a submit or a reject will touch, and what it must leave out, before it runs. */
export function ItemActionDialog({
  grid,
  action,
  items,
  unsavedIds,
  onDone,
  onClose,
}: ItemActionDialogProps): ReactElement {
  const client = useClient();
  const gridId = idOf(grid);
  const { title, verb, done, effect } = ACTIONS[action];
  const query = useQuery(
    itemsQuery(client, { type: PRICE_GRIDS, id: gridId }, items, Limits.actionItems),
  );
  const obstacleOf = (item: ListItem): string | null =>
    unsavedIds.includes(item.typedId)
      ? 'has a change that is not saved'
      : ACTIONS[action].obstacleOf(item);
  const ready = query.data?.filter((item) => !obstacleOf(item)) ?? [];
  const counted = formatCount(ready.length, 'price');

  async function run(): Promise<void> {
    const body = { data: { ids: ready.map((item) => item.typedId) } };
    await client.call(commands.priceGrids[action], { params: { listId: gridId }, body });
    onDone();
    notifyDone(`${counted} ${done}.`);
  }

  return (
    <ActionDialog
      title={title}
      actionLabel={`${verb} ${counted}`}
      action={run}
      isReady={ready.length > 0}
      size="xl"
      onClose={onClose}
    >
      <Loaded query={query}>
        {(all) => (
          <>
            {ready.length > 0 && <Preview items={ready} />}
            <Text size="sm" c="dimmed">
              {ready.length > ROWS_SHOWN && `The first ${ROWS_SHOWN} are shown. `}
              {all.length === Limits.actionItems &&
                `At most ${formatCount(all.length)} go at a time; repeat for the rest. `}
              {ready.length > 0 ? effect : `There is no price to ${verb.toLowerCase()} here.`}
            </Text>
            <div>
              <AlertNotes notes={skippedNotes(all, obstacleOf)} />
            </div>
          </>
        )}
      </Loaded>
    </ActionDialog>
  );
}
