import { createGroup, createUser, type Actor } from '../accounts/users.ts';
import type { Context } from '../context.ts';

/** Published in the README, so the server stays on loopback while any user has it. */
export const DEMO_PASSWORD = 'demo';

export interface People {
  analyst: Actor;
  manager: Actor;
  director: Actor;
  sales: Actor;
}

const ANALYST_ROLES = [
  'PB_PRODUCTS',
  'PB_CUSTOMERS',
  'PB_PARAMETERS',
  'PB_PRICEGRIDS',
  'PB_PRICELISTS',
  'PB_SIMULATIONS',
  'PB_MANUALPRICELISTS',
  'PB_CALCULATEDFIELDSETS',
  'DCR_USER',
  'PRICESHOP_RO',
  'PA_DATAMANAGER',
  'DASHBOARD_ADMIN',
];
const APPROVER_ROLES = [
  'PB_PRODUCTS_RO',
  'PB_CUSTOMERS_RO',
  'PB_PRICEGRIDS_RO',
  'PB_PRICELISTS_RO',
  'PB_MANUALPRICELISTS_RO',
  'DCR_RO',
  'PRICESHOP_RO',
  'PA_DATAANALYZER',
  'DASHBOARD_ADMIN',
];
const SALES_ROLES = ['PB_CUSTOMERS', 'PRICESHOP', 'DCR_USER'];

export async function installPeople({ db, user: { partitionId } }: Context): Promise<People> {
  function sampleUser(
    lastName: string,
    roleNames: string[],
    groupIds: number[] = [],
  ): Promise<Actor> {
    return createUser(db, partitionId, {
      loginName: lastName.toLowerCase(),
      firstName: 'Sample',
      lastName,
      email: `${lastName.toLowerCase()}@example.com`,
      password: DEMO_PASSWORD,
      hasDemoPassword: true,
      roleNames,
      groupIds,
    });
  }

  const managers = await createGroup(db, partitionId, {
    uniqueName: 'PricingManagers',
    label: 'Pricing managers',
  });
  const directors = await createGroup(db, partitionId, {
    uniqueName: 'Directors',
    label: 'Directors',
  });
  return {
    analyst: await sampleUser('Analyst', ANALYST_ROLES),
    manager: await sampleUser('Manager', APPROVER_ROLES, [managers]),
    director: await sampleUser('Director', APPROVER_ROLES, [directors]),
    sales: await sampleUser('Sales', SALES_ROLES),
  };
}
