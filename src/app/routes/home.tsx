import type { ReactElement } from 'react';
import { FolderCard } from '../../features/approvals/FolderCard.tsx';
import { HomePage } from '../../features/home/HomePage.tsx';
import { GridsCard } from '../../features/price-grids/GridsCard.tsx';
import { usePermission } from '../../ui/session.ts';

export function HomeRoute(): ReactElement {
  const setsPrices = usePermission('priceGrids.edit');
  return (
    <HomePage>
      <div>
        {setsPrices && <GridsCard />}
        <FolderCard folder="waiting" />
      </div>
      <FolderCard folder={setsPrices ? 'mine' : 'done'} />
    </HomePage>
  );
}
