/** The screens that a logic can link to: `AppPages.<constant>`, and its name on the wire. */
export const APP_PAGES = {
  MD_PRODUCTS_PAGE: 'productsPage',
  MD_PRODUCT_DETAIL_PAGE: 'productDetailPage',
  MD_CUSTOMERS_PAGE: 'customersPage',
  MD_CUSTOMER_DETAIL_PAGE: 'customerDetailPage',
  MD_PRICE_PARAMETERS_PAGE: 'pricingParametersPage',
  LPG_PAGE: 'priceGridPage',
  LPG_DETAIL_PAGE: 'priceGridPage',
  PL_PAGE: 'pricelistPage',
  PL_DETAIL_PAGE: 'pricelistPage',
  DASHBOARDS_PAGE: 'dashboardPage',
  WORKFLOWS_PAGE: 'workflowsPage',
} as const;

export type AppPage = (typeof APP_PAGES)[keyof typeof APP_PAGES];
