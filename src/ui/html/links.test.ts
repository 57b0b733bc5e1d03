import { expect, it } from 'vitest';
import { externalAddress, pathOfPage } from './links.ts';

it.each(['javascript:alert(1)', ' JaVa\tScript:1', 'data:text/html,x', '//example.com', '/logout'])(
  'does not link to %j',
  (text) => expect(externalAddress(text)).toBeNull(),
);

it.each([
  ['productsPage', 'A&B/1', '/products/details?key=A%26B%2F1'],
  ['customersPage', null, '/customers'],
  ['priceGridPage', '12.PG', '/price-grids/12'],
  ['priceListPage', 3, '/price-lists/3'],
  ['simulationPage', '4.SIM', '/simulations/4'],
  ['pricingParametersPage', { id: 7 }, '/parameters?table=7'],
  ['dashboardPage', '../x', '/dashboards/..%2Fx'],
  ['priceShopPage', 'P-5', '/quotes/P-5'],
  ['priceShopPage', 5, '/quotes/5.Q'],
  ['priceShopPage', null, '/quotes'],
  ['constructor', null, null],
])('leads from %s and %j to %s', (page, state, path) => expect(pathOfPage(page, state)).toBe(path));
