import { CloseButton, Divider, Group, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  commands,
  idOf,
  UnknownCommandError,
  where,
  type Json,
  type ListItem,
  type Result,
} from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { Explanation } from '../../ui/results/Explanation.tsx';
import { Figures } from '../../ui/results/Figures.tsx';
import { useClient } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { WorkflowPanel } from '../../ui/workflow/WorkflowPanel.tsx';
import { notesOfItem } from './item-columns.tsx';
import { itemsQuery } from './queries.ts';
import { STATES } from './states.ts';
import classes from './price-grids.module.css';

interface ItemProps {
  gridId: number;
  /** The logic's element that yields the price. */
  priceElement: string | null | undefined;
  item: ListItem;
}

function pricesOf(item: ListItem): Result[] {
  function price(resultName: string, result: Json, overridden = false): Result {
    return resultSchema.parse({
      resultName,
      result,
      overridden,
      formatType: 'MONEY',
      suffix: item.currency,
    });
  }
  return [
    price('Active price', item.activePrice),
    price('Proposed price', item.resultPrice, item.manualResultPrice !== null),
    price('Previous price', item.previousPrice),
    price('Calculated price', item.calculatedResultPrice),
  ];
}

function Approval({ item }: Pick<ItemProps, 'item'>): ReactElement | null {
  const client = useClient();
  const { data: workflow } = useQuery({
    queryKey: ['workflow of', item.typedId],
    queryFn: ({ signal }) =>
      client.call(commands.workflows.latestOf, { params: { approvable: item.typedId }, signal }),
  });
  if (!workflow) return null;
  return (
    <>
      <Divider />
      <Title order={3}>{workflow.currentStepId ? 'Approval' : 'Latest approval'}</Title>
      <WorkflowPanel key={workflow.id} workflow={workflow} />
    </>
  );
}

function Calculation({ gridId, priceElement, item }: ItemProps): ReactElement | null {
  const client = useClient();
  const query = useQuery({
    queryKey: ['price grid', gridId, 'explanation', item.typedId],
    queryFn: ({ signal }) =>
      client.call(commands.priceGrids.explain, {
        params: { listId: gridId, itemId: idOf(item) },
        signal,
      }),
  });
  if (query.error instanceof UnknownCommandError) return null;
  return (
    <>
      <Divider />
      <Title order={3}>Explain this price</Title>
      <Loaded query={query}>
        {(trace) => (
          <>
            {!trace.some((step) => sameValue(step.elementResult, item.resultPrice)) && (
              <AlertNotes
                notes={[
                  {
                    message:
                      'The data has changed since this item was calculated. These steps use the current data.',
                    isSevere: false,
                  },
                ]}
              />
            )}
            <Explanation trace={trace} priceElement={priceElement} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function ItemPanel(
  props: Omit<ItemProps, 'item'> & { itemId: number; onClose: () => void },
): ReactElement {
  const { gridId, priceElement, itemId, onClose } = props;
  const query = useQuery(itemsQuery(useClient(), gridId, where.equals('id', itemId), 1));
  return (
    <aside className={classes.panel} aria-label="Item details">
      <CloseButton className={classes.close} aria-label="Close the details" onClick={onClose} />
      <Loaded query={query}>
        {([item]) =>
          item ? (
            <Stack gap="sm">
              <div>
                <Group gap="xs" pr={28}>
                  <Title order={2}>{item.sku}</Title>
                  <StatusBadge {...STATES[itemState(item)]} />
                </Group>
                <Text size="sm" c="dimmed">
                  {item.label}
                </Text>
                <AlertNotes notes={notesOfItem(item)} />
              </div>
              <Figures results={pricesOf(item)} variant="compact" />
              <Approval item={item} />
              <Calculation {...{ gridId, priceElement, item }} />
            </Stack>
          ) : (
            <Message icon={SearchX} title="This item is no longer in the grid" />
          )
        }
      </Loaded>
    </aside>
  );
}
