import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Plus, ScrollText } from 'lucide-react';
import type { ReactElement } from 'react';
import { PRICE_LISTS, type PriceList } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { StatusList, type StatusViewProps } from '../../ui/layout/StatusList.tsx';
import { priceListsQuery } from '../../ui/lists/price-lists.ts';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { isFoundBy } from '../../ui/lists/search.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { PriceListTable } from './PriceListTable.tsx';
import { STATES } from './states.ts';

function Lists({ all, ...viewProps }: StatusViewProps & { all: PriceList[] }): ReactElement {
  const found = all.filter((list) => isFoundBy(viewProps.view.q, list));
  return (
    <StatusList noun="price list" found={found} states={STATES} stateOf={itemState} {...viewProps}>
      {(shown) => <PriceListTable lists={shown} all={all} />}
    </StatusList>
  );
}

export function PriceListsPage(viewProps: StatusViewProps): ReactElement {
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
