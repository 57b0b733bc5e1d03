import { CloseButton, Group, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import {
  commandsOf,
  idOf,
  UnknownCommandError,
  where,
  type Json,
  type ListItem,
  type ListType,
  type Result,
} from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { nameOfItem } from '../../protocol/shapes/list.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { AlertNotes } from '../AlertNotes.tsx';
import { PanelSection } from '../layout/PanelSection.tsx';
import { Loaded, Message } from '../layout/states.tsx';
import { Explanation } from '../results/Explanation.tsx';
import { Figures } from '../results/Figures.tsx';
import { useClient } from '../session.ts';
import { StatusBadge, type Status } from '../StatusBadge.tsx';
import { PRICE_TITLES } from './item-columns.tsx';
import { notesOfItem } from './item-notes.tsx';
import type { OpenList } from './open-list.ts';
import { itemsQuery, keyOfList } from './queries.ts';
import classes from './lists.module.css';

/** What a screen adds to an item's panel. */
export interface PanelExtras {
  statusOf?: (item: ListItem) => Status;
  /** `PanelSection`s, which go between the prices and their explanation. */
  sectionsOf?: (item: ListItem) => ReactNode;
}

interface ItemPanelProps extends PanelExtras {
  list: OpenList;
  itemId: number;
  onClose: () => void;
}

const DATA_CHANGED = {
  message: 'The data has changed since this item was calculated. These steps use the current data.',
  isSevere: false,
};

function pricesOf({ code }: ListType, item: ListItem): Result[] {
  function price(resultName: string, result: Json, overridden = false): Result[] {
    const money = { formatType: 'MONEY', suffix: item.currency };
    return result === null
      ? []
      : [resultSchema.parse({ resultName, result, overridden, ...money })];
  }
  return [
    ...price('Active', item.activePrice),
    ...price(PRICE_TITLES[code].result, item.resultPrice, item.manualResultPrice !== null),
    ...price(PRICE_TITLES[code].previous, item.previousPrice),
    ...price('Calculated', item.manualResultPrice && item.calculatedResultPrice),
  ];
}

function Calculation({ list, item }: { list: OpenList; item: ListItem }): ReactElement | null {
  const client = useClient();
  const query = useQuery({
    queryKey: [keyOfList(list), 'explanation', item.typedId],
    queryFn: ({ signal }) =>
      client.call(commandsOf(list.type).explain, {
        params: { listId: list.id, itemId: idOf(item) },
        signal,
      }),
  });
  if (query.error instanceof UnknownCommandError) return null;
  return (
    <PanelSection title="Explain this price">
      <Loaded query={query}>
        {(trace) => (
          <>
            {!trace.some((step) => sameValue(step.elementResult, item.resultPrice)) && (
              <AlertNotes notes={[DATA_CHANGED]} />
            )}
            <Explanation
              trace={trace}
              priceElement={list.header.configuration?.resultElementName}
            />
          </>
        )}
      </Loaded>
    </PanelSection>
  );
}

export function ItemPanel(props: ItemPanelProps): ReactElement {
  const { list, itemId, statusOf, sectionsOf, onClose } = props;
  const query = useQuery(itemsQuery(useClient(), list, where.equals('id', itemId), 1));
  return (
    <aside className={classes.panel} aria-label="Item details">
      <CloseButton className={classes.close} aria-label="Close the details" onClick={onClose} />
      <Loaded query={query}>
        {([item]) =>
          item ? (
            <Stack gap="sm">
              <div>
                <Group gap="xs" pr={28}>
                  <Title order={2}>{nameOfItem(item)}</Title>
                  {statusOf && <StatusBadge {...statusOf(item)} />}
                </Group>
                <Text size="sm" c="dimmed">
                  {item.label}
                </Text>
                <AlertNotes notes={notesOfItem(item)} />
              </div>
              <Figures results={pricesOf(list.type, item)} variant="compact" />
              {sectionsOf?.(item)}
              <Calculation list={list} item={item} />
            </Stack>
          ) : (
            <Message icon={SearchX} title={`This item is no longer in the ${list.type.noun}`} />
          )
        }
      </Loaded>
    </aside>
  );
}
