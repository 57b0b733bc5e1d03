export type Permission =
  | 'products.view'
  | 'products.edit'
  | 'customers.view'
  | 'customers.edit'
  | 'parameters.view'
  | 'parameters.edit'
  | 'logics.inputs'
  | 'logics.run'
  | 'logics.view'
  | 'logics.edit'
  | 'workflowLogics.edit'
  | 'workflows.administer'
  | 'priceGrids.view'
  | 'priceGrids.edit'
  | 'priceLists.view'
  | 'priceLists.edit'
  | 'simulations.view'
  | 'simulations.edit'
  | 'manualLists.view'
  | 'manualLists.edit'
  | 'assignments.edit'
  | 'changeRequests.view'
  | 'changeRequests.edit'
  | 'changeRequests.administer'
  | 'fieldSets.view'
  | 'fieldSets.edit'
  | 'quotes.view'
  | 'quotes.edit'
  | 'quotes.administer'
  | 'jobs.view'
  | 'analytics.view'
  | 'analytics.edit'
  | 'analytics.backUp'
  | 'dashboards.view'
  | 'dashboards.edit'
  | 'settings.edit'
  | 'users.edit';

/** Holds every permission. */
export const ADMIN_ROLE = 'ADMIN';

const SETTING_PRICES: readonly Permission[] = [
  'logics.inputs',
  'logics.run',
  'logics.view',
  'jobs.view',
];

const QUOTING: readonly Permission[] = [
  'quotes.view',
  'quotes.edit',
  'logics.inputs',
  'products.view',
  'customers.view',
];

const ROLE_PERMISSIONS: ReadonlyMap<string, readonly Permission[]> = new Map([
  ['PB_PRODUCTS', ['products.view', 'products.edit']],
  ['PB_PRODUCTS_RO', ['products.view']],
  ['PB_CUSTOMERS', ['customers.view', 'customers.edit']],
  ['PB_CUSTOMERS_RO', ['customers.view']],
  ['PB_PARAMETERS', ['parameters.view', 'parameters.edit']],
  ['PB_PARAMETERS_RO', ['parameters.view']],
  ['PB_FORMULAS', ['logics.inputs', 'logics.run', 'logics.view', 'logics.edit']],
  ['PB_PRICEGRIDS', ['priceGrids.view', 'priceGrids.edit', 'assignments.edit', ...SETTING_PRICES]],
  ['PB_PRICEGRIDS_RO', ['priceGrids.view', 'jobs.view']],
  ['PB_PRICELISTS', ['priceLists.view', 'priceLists.edit', 'assignments.edit', ...SETTING_PRICES]],
  ['PB_PRICELISTS_RO', ['priceLists.view', 'jobs.view']],
  ['PB_SIMULATIONS', ['simulations.view', 'simulations.edit', ...SETTING_PRICES]],
  [
    'PB_MANUALPRICELISTS',
    ['manualLists.view', 'manualLists.edit', 'assignments.edit', 'fieldSets.view', 'jobs.view'],
  ],
  ['PB_MANUALPRICELISTS_RO', ['manualLists.view', 'fieldSets.view', 'jobs.view']],
  ['DCR_USER', ['changeRequests.view', 'changeRequests.edit']],
  ['DCR_RO', ['changeRequests.view']],
  ['DCR_ADMIN', ['changeRequests.view', 'changeRequests.edit', 'changeRequests.administer']],
  ['PB_CALCULATEDFIELDSETS', ['fieldSets.view', 'fieldSets.edit', ...SETTING_PRICES]],
  ['PRICESHOP', QUOTING],
  ['PRICESHOP_RO', ['quotes.view']],
  ['PRICESHOP_ADMIN', [...QUOTING, 'quotes.administer', 'logics.view']],
  ['PA_DATAANALYZER', ['analytics.view']],
  ['PA_DATAMANAGER', ['analytics.view', 'analytics.edit', ...SETTING_PRICES]],
  ['DASHBOARD_VIEWER', ['dashboards.view', 'logics.inputs']],
  ['DASHBOARD_ADMIN', ['dashboards.view', 'dashboards.edit', 'logics.inputs']],
  ['WF_BUILDER', ['workflowLogics.edit']],
  ['WF_ADMIN', ['workflows.administer']],
]);

export const ROLE_NAMES: readonly string[] = [...ROLE_PERMISSIONS.keys(), ADMIN_ROLE];

export function hasPermission(roleNames: readonly string[], permission: Permission): boolean {
  return roleNames.some(
    (role) => role === ADMIN_ROLE || ROLE_PERMISSIONS.get(role)?.includes(permission),
  );
}

/** Of several, any one is enough. */
export function hasAnyPermission(
  roleNames: readonly string[],
  permissions: Permission | readonly Permission[],
): boolean {
  return [permissions].flat().some((permission) => hasPermission(roleNames, permission));
}

/** The roles that grant a permission, for a message that tells what to ask for. */
export function rolesWith(permission: Permission): string[] {
  return ROLE_NAMES.filter((role) => hasPermission([role], permission));
}
