import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Grid3x3, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { PRICE_GRIDS } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { NewGridDialog } from './grid-dialogs.tsx';
import { GridList } from './GridList.tsx';
import { gridsQuery } from './queries.ts';

export function PriceGridsPage(): ReactElement {
  const query = useQuery(gridsQuery(useClient()));
  const canEdit = usePermission('priceGrids.edit');
  const [isCreating, setIsCreating] = useState(false);
  const create = canEdit && (
    <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
      New price grid
    </Button>
  );

  return (
    <Page
      title="Price grids"
      description="A logic proposes a price for each product. It becomes active once it is approved."
      actions={
        <>
          <ReportsMenu type={PRICE_GRIDS} />
          {create}
        </>
      }
    >
      <Loaded query={query}>
        {(grids) =>
          grids.length > 0 ? (
            <Card title={formatCount(grids.length, 'grid')}>
              <GridList grids={grids} />
            </Card>
          ) : (
            <Message icon={Grid3x3} title="No price grids yet" />
          )
        }
      </Loaded>
      {isCreating && <NewGridDialog onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
