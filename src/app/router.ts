import {
  createRootRoute,
  createRoute,
  createRouter,
  lazyRouteComponent,
  type Router,
} from '@tanstack/react-router';
import { Loading } from '../ui/layout/states.tsx';
import { Crashed, NotFound } from './routes/fallbacks.tsx';
import type { View } from './routes/use-view.ts';
import { Root } from './shell/Root.tsx';

/** Every value stays text. The router's own parser would turn a search for 00731 or 1e3 into a number. */
function parseSearch(query: string): View {
  return Object.fromEntries(new URLSearchParams(query));
}

function stringifySearch(view: View): string {
  const entries = Object.entries(view).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value]],
  );
  return entries.length > 0 ? `?${new URLSearchParams(entries).toString()}` : '';
}

const root = createRootRoute({ component: Root, validateSearch: (view: View): View => view });
const getParentRoute = (): typeof root => root;

const home = createRoute({
  getParentRoute,
  path: '/',
  component: lazyRouteComponent(() => import('./routes/home.tsx'), 'HomeRoute'),
});
const approvals = createRoute({
  getParentRoute,
  path: '/approvals',
  component: lazyRouteComponent(() => import('./routes/approvals.tsx'), 'ApprovalsRoute'),
});
const delegations = createRoute({
  getParentRoute,
  path: '/delegations',
  component: lazyRouteComponent(
    () => import('../features/delegations/DelegationsPage.tsx'),
    'DelegationsPage',
  ),
});
const priceLists = createRoute({
  getParentRoute,
  path: '/price-lists',
  component: lazyRouteComponent(() => import('./routes/price-lists.tsx'), 'PriceListsRoute'),
});
const newPriceList = createRoute({
  getParentRoute,
  path: '/price-lists/new',
  component: lazyRouteComponent(() => import('./routes/price-lists.tsx'), 'NewPriceListRoute'),
});
const priceList = createRoute({
  getParentRoute,
  path: '/price-lists/$listId',
  component: lazyRouteComponent(() => import('./routes/price-lists.tsx'), 'PriceListRoute'),
});
const simulations = createRoute({
  getParentRoute,
  path: '/simulations',
  component: lazyRouteComponent(() => import('./routes/simulations.tsx'), 'SimulationsRoute'),
});
const simulation = createRoute({
  getParentRoute,
  path: '/simulations/$listId',
  component: lazyRouteComponent(() => import('./routes/simulations.tsx'), 'SimulationRoute'),
});
const priceGrids = createRoute({
  getParentRoute,
  path: '/price-grids',
  component: lazyRouteComponent(() => import('./routes/price-grids.tsx'), 'PriceGridsRoute'),
});
const priceGrid = createRoute({
  getParentRoute,
  path: '/price-grids/$gridId',
  component: lazyRouteComponent(() => import('./routes/price-grids.tsx'), 'PriceGridRoute'),
});
const quotes = createRoute({
  getParentRoute,
  path: '/quotes',
  component: lazyRouteComponent(() => import('./routes/quote-lists.tsx'), 'QuotesRoute'),
});
const quote = createRoute({
  getParentRoute,
  path: '/quotes/$name',
  component: lazyRouteComponent(() => import('./routes/quote.tsx'), 'QuoteRoute'),
});
const quoteComparison = createRoute({
  getParentRoute,
  path: '/quotes/$name/compare',
  component: lazyRouteComponent(() => import('./routes/quote-outputs.tsx'), 'CompareQuotesRoute'),
});
const printedQuote = createRoute({
  getParentRoute,
  path: '/quotes/$name/print',
  staticData: { isBare: true },
  component: lazyRouteComponent(() => import('./routes/quote-outputs.tsx'), 'PrintQuoteRoute'),
});
const priceRecords = createRoute({
  getParentRoute,
  path: '/price-records',
  component: lazyRouteComponent(() => import('./routes/quote-lists.tsx'), 'PriceRecordsRoute'),
});
const quoteSettings = createRoute({
  getParentRoute,
  path: '/quote-settings',
  component: lazyRouteComponent(() => import('./routes/quote-settings.tsx'), 'QuoteSettingsRoute'),
});
const reports = createRoute({
  getParentRoute,
  path: '/reports/{-$report}',
  component: lazyRouteComponent(() => import('./routes/reports.tsx'), 'ReportsRoute'),
});
const manualLists = createRoute({
  getParentRoute,
  path: '/manual-lists',
  component: lazyRouteComponent(() => import('./routes/manual-lists.tsx'), 'ManualListsRoute'),
});
const manualList = createRoute({
  getParentRoute,
  path: '/manual-lists/$listId',
  component: lazyRouteComponent(() => import('./routes/manual-lists.tsx'), 'ManualListRoute'),
});
const changeRequests = createRoute({
  getParentRoute,
  path: '/change-requests',
  component: lazyRouteComponent(
    () => import('./routes/change-requests.tsx'),
    'ChangeRequestsRoute',
  ),
});
const requestTypes = createRoute({
  getParentRoute,
  path: '/change-requests/types',
  component: lazyRouteComponent(() => import('./routes/change-requests.tsx'), 'RequestTypesRoute'),
});
const changeRequest = createRoute({
  getParentRoute,
  path: '/change-requests/$requestId',
  component: lazyRouteComponent(() => import('./routes/change-requests.tsx'), 'ChangeRequestRoute'),
});
const fieldSets = createRoute({
  getParentRoute,
  path: '/field-sets',
  component: lazyRouteComponent(() => import('./routes/field-sets.tsx'), 'FieldSetsRoute'),
});
const fieldSet = createRoute({
  getParentRoute,
  path: '/field-sets/$fieldSetId',
  component: lazyRouteComponent(() => import('./routes/field-sets.tsx'), 'FieldSetRoute'),
});
const dashboards = createRoute({
  getParentRoute,
  path: '/dashboards/{-$name}',
  component: lazyRouteComponent(() => import('./routes/dashboards.tsx'), 'DashboardsRoute'),
});
const explorer = createRoute({
  getParentRoute,
  path: '/explorer',
  component: lazyRouteComponent(() => import('./routes/explorer.tsx'), 'ExplorerRoute'),
});
const explorerRows = createRoute({
  getParentRoute,
  path: '/explorer/rows',
  component: lazyRouteComponent(() => import('./routes/explorer-rows.tsx'), 'RowsRoute'),
});
const dataManager = createRoute({
  getParentRoute,
  path: '/data-manager',
  component: lazyRouteComponent(() => import('./routes/data-manager.tsx'), 'DataManagerRoute'),
});
const upload = createRoute({
  getParentRoute,
  path: '/data-manager/new',
  component: lazyRouteComponent(() => import('./routes/data-manager.tsx'), 'UploadRoute'),
});
const backup = createRoute({
  getParentRoute,
  path: '/data-manager/backup',
  component: lazyRouteComponent(() => import('./routes/data-manager.tsx'), 'BackupRoute'),
});
const collection = createRoute({
  getParentRoute,
  path: '/data-manager/$collection',
  component: lazyRouteComponent(() => import('./routes/data-manager.tsx'), 'CollectionRoute'),
});
const products = createRoute({
  getParentRoute,
  path: '/products',
  component: lazyRouteComponent(() => import('./routes/master-data.tsx'), 'ProductsRoute'),
});
const customers = createRoute({
  getParentRoute,
  path: '/customers',
  component: lazyRouteComponent(() => import('./routes/master-data.tsx'), 'CustomersRoute'),
});
const productDetails = createRoute({
  getParentRoute,
  path: '/products/details',
  component: lazyRouteComponent(() => import('./routes/master-data.tsx'), 'ProductDetailsRoute'),
});
const customerDetails = createRoute({
  getParentRoute,
  path: '/customers/details',
  component: lazyRouteComponent(() => import('./routes/master-data.tsx'), 'CustomerDetailsRoute'),
});
const parameters = createRoute({
  getParentRoute,
  path: '/parameters',
  component: lazyRouteComponent(() => import('./routes/master-data.tsx'), 'ParametersRoute'),
});
const logics = createRoute({
  getParentRoute,
  path: '/logics',
  component: lazyRouteComponent(() => import('./routes/logics.tsx'), 'LogicsRoute'),
});
const logic = createRoute({
  getParentRoute,
  path: '/logics/$logicId',
  component: lazyRouteComponent(() => import('./routes/logic-editor.tsx'), 'LogicRoute'),
});
const workflowLogic = createRoute({
  getParentRoute,
  path: '/logics/workflows/$logicId',
  component: lazyRouteComponent(() => import('./routes/logic-editor.tsx'), 'WorkflowLogicRoute'),
});
const events = createRoute({
  getParentRoute,
  path: '/events',
  component: lazyRouteComponent(() => import('./routes/events.tsx'), 'EventsRoute'),
});
const projects = createRoute({
  getParentRoute,
  path: '/projects',
  component: lazyRouteComponent(() => import('./routes/projects.tsx'), 'ProjectsRoute'),
});

const routeTree = root.addChildren([
  home,
  approvals,
  delegations,
  priceLists,
  newPriceList,
  priceList,
  simulations,
  simulation,
  priceGrids,
  priceGrid,
  quotes,
  quote,
  quoteComparison,
  printedQuote,
  priceRecords,
  quoteSettings,
  reports,
  manualLists,
  manualList,
  changeRequests,
  requestTypes,
  changeRequest,
  fieldSets,
  fieldSet,
  dashboards,
  explorer,
  explorerRows,
  dataManager,
  upload,
  backup,
  collection,
  products,
  productDetails,
  customers,
  customerDetails,
  parameters,
  logics,
  logic,
  workflowLogic,
  events,
  projects,
]);

type AppRouter = Router<typeof routeTree>;

export function createAppRouter(): AppRouter {
  return createRouter({
    routeTree,
    parseSearch,
    stringifySearch,
    defaultPreload: 'intent',
    defaultPendingComponent: Loading,
    defaultNotFoundComponent: NotFound,
    defaultErrorComponent: Crashed,
  });
}

declare module '@tanstack/react-router' {
  interface Register {
    router: AppRouter;
  }
}
