import { Grid3x3 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Criteria } from '../../client/index.ts';
import { CustomerListsCard } from '../../features/list-reports/CustomerListsCard.tsx';
import { ProductPricesCard } from '../../features/list-reports/ProductPricesCard.tsx';
import { DetailsPage } from '../../features/master-data/DetailsPage.tsx';
import { MasterDataPage } from '../../features/master-data/MasterDataPage.tsx';
import { ParametersPage } from '../../features/parameters/ParametersPage.tsx';
import { PriceProductsDialog } from '../../features/price-grids/PriceProductsDialog.tsx';
import { CustomerQuotesCard } from '../../features/quotes/list/CustomerQuotesCard.tsx';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { usePermission } from '../../ui/session.ts';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function ProductsRoute(): ReactElement {
  const setsPrices = usePermission('priceGrids.edit');
  const [toPrice, setToPrice] = useState<Criteria | null>(null);
  const addToGrid = {
    label: 'Add to a price grid',
    icon: <Grid3x3 size={15} />,
    start: setToPrice,
  };
  return (
    <Guard needs="products.view">
      <MasterDataPage
        master={PRODUCTS}
        nextStep={setsPrices ? addToGrid : undefined}
        {...useView()}
      />
      {toPrice && <PriceProductsDialog products={toPrice} onClose={() => setToPrice(null)} />}
    </Guard>
  );
}

export function CustomersRoute(): ReactElement {
  return (
    <Guard needs="customers.view">
      <MasterDataPage master={CUSTOMERS} {...useView()} />
    </Guard>
  );
}

export function ProductDetailsRoute(): ReactElement {
  const viewProps = useView();
  const { key: sku = '' } = viewProps.view;
  return (
    <Guard needs="products.view">
      <DetailsPage master={PRODUCTS} rowKey={sku} {...viewProps}>
        <ProductPricesCard sku={sku} />
      </DetailsPage>
    </Guard>
  );
}

export function CustomerDetailsRoute(): ReactElement {
  const viewProps = useView();
  const { key: customerId = '' } = viewProps.view;
  const seesQuotes = usePermission('quotes.view');
  return (
    <Guard needs="customers.view">
      <DetailsPage master={CUSTOMERS} rowKey={customerId} {...viewProps}>
        {seesQuotes && <CustomerQuotesCard customerId={customerId} />}
        <CustomerListsCard customerId={customerId} />
      </DetailsPage>
    </Guard>
  );
}

export function ParametersRoute(): ReactElement {
  return (
    <Guard needs="parameters.view">
      <ParametersPage {...useView()} />
    </Guard>
  );
}
