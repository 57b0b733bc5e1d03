import type { ReactElement } from 'react';
import { FolderCard } from '../../features/approvals/FolderCard.tsx';
import { HomePage } from '../../features/home/HomePage.tsx';
import { GridsCard } from '../../features/price-grids/GridsCard.tsx';
import { ExpiringQuotesCard, OpenQuotesCard } from '../../features/quotes/list/OwnQuotesCards.tsx';
import { GivenTodosCard, TodosCard } from '../../features/todos/TodoCards.tsx';
import { usePermission } from '../../ui/session.ts';
import { useView } from './use-view.ts';

/** The work of the user's role comes first, and beside it what they keep track of. */
export function HomeRoute(): ReactElement {
  const setsPrices = usePermission('priceGrids.edit');
  const sells = usePermission('quotes.edit');
  return (
    <HomePage>
      <div>
        <FolderCard folder="waiting" onlyIfFilled={setsPrices || sells} />
        {setsPrices && <GridsCard />}
        {sells && <ExpiringQuotesCard />}
        {sells && <OpenQuotesCard />}
      </div>
      <div>
        <TodosCard {...useView()} />
        <GivenTodosCard />
        <FolderCard folder="mine" onlyIfFilled />
      </div>
    </HomePage>
  );
}
