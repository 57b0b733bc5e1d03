import { Button, Center, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Plus, ScrollText, SearchX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { PRICE_LISTS, type PriceList } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { CountedFilter } from '../../ui/layout/CountedFilter.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { priceListsQuery } from '../../ui/lists/price-lists.ts';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { isFoundBy } from '../../ui/lists/search.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { PriceListTable } from './PriceListTable.tsx';
import { STATES } from './states.ts';

interface PriceListsView {
  q?: string;
  state?: string;
}

interface ViewProps {
  view: PriceListsView;
  onViewChange: (change: PriceListsView) => void;
}

const PAGE_ROWS = 100;

function Lists({ all, view, onViewChange }: ViewProps & { all: PriceList[] }): ReactElement {
  const [shownCount, setShownCount] = useState(PAGE_ROWS);
  const found = all.filter((list) => isFoundBy(view.q, list));
  const inState = (state?: string): PriceList[] =>
    found.filter((list) => !state || itemState(list) === state);
  const lists = inState(view.state);

  return (
    <>
      <Group gap="xs">
        <SearchBox label="Find a price list" value={view.q} onChange={(q) => onViewChange({ q })} />
        <CountedFilter
          label="Status"
          total={found.length}
          options={Object.entries(STATES).map(([value, { label }]) => ({
            value,
            label,
            count: inState(value).length,
          }))}
          value={view.state}
          onChange={(state) => onViewChange({ state })}
        />
      </Group>
      {lists.length === 0 ? (
        <Message icon={SearchX} title="No price list matches">
          Change the search or the status.
        </Message>
      ) : (
        <Card title={formatCount(lists.length, 'price list')}>
          <PriceListTable lists={lists.slice(0, shownCount)} all={all} />
        </Card>
      )}
      {lists.length > shownCount && (
        <Center>
          <Button variant="default" onClick={() => setShownCount(shownCount + PAGE_ROWS)}>
            Show more
          </Button>
        </Center>
      )}
    </>
  );
}

export function PriceListsPage(viewProps: ViewProps): ReactElement {
  const query = useQuery(priceListsQuery(useClient()));
  const create = usePermission('priceLists.edit') && (
    <Button component={Link} to="/price-lists/new" leftSection={<Plus size={15} />}>
      New price list
    </Button>
  );

  return (
    <Page
      title="Price lists"
      description="Prices for a period, which are approved as a whole and revised for the next."
      actions={
        <>
          <ReportsMenu type={PRICE_LISTS} />
          {create}
        </>
      }
    >
      <Loaded query={query}>
        {(all) =>
          all.length > 0 ? (
            <Lists all={all} {...viewProps} />
          ) : (
            <Message icon={ScrollText} title="No price lists yet">
              A price list prices the products that you choose with a logic.
            </Message>
          )
        }
      </Loaded>
    </Page>
  );
}
