import { useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { GridList } from './GridList.tsx';
import { gridsQuery } from './queries.ts';

/** For the home page: the grids with prices that are open or were denied. */
export function GridsCard(): ReactElement {
  const query = useQuery(gridsQuery(useClient()));
  return (
    <Card title="Prices to work on" description="Grids with open or denied prices">
      <Loaded query={query}>
        {(grids) => {
          const due = grids.filter((grid) => grid.numberOfOpenItems + grid.numberOfDeniedItems > 0);
          return due.length > 0 ? (
            <GridList grids={due} />
          ) : (
            <Message icon={CircleCheck} tone="good" title="No price is open" />
          );
        }}
      </Loaded>
    </Card>
  );
}
