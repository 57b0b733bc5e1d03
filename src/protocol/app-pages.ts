/** The screens that a logic can link to: `AppPages.<constant>`, and its name on the wire. */
export const APP_PAGES = {
  MD_PRODUCTS_PAGE: 'productsPage',
  MD_PX_PAGE: 'productsPage',
  MD_COMPETITION_PAGE: 'competitionPage',
  MD_BOM_PAGE: 'bomPage',
  MD_CUSTOMERS_PAGE: 'customersPage',
  MD_CX_PAGE: 'customersPage',
  MD_PP_PAGE: 'pricingParametersPage',
  PB_LPG_PAGE: 'priceGridPage',
  PB_PL_PAGE: 'priceListPage',
  PB_SIM_PAGE: 'simulationPage',
  QC_QUOTES_PAGE: 'priceShopPage',
  QC_DETAIL_PAGE: 'priceShopPage',
  DB_DASHBOARDS_PAGE: 'dashboardPage',
  PA_ROWS_PAGE: 'datamartRowsPage',
} as const;

export type AppPage = (typeof APP_PAGES)[keyof typeof APP_PAGES];
