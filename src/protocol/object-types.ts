import type { Permission } from './permissions.ts';

export interface TypeAccess {
  view: Permission;
  /** Null where only the type's own manager commands may write. */
  edit: Permission | null;
  /** What those commands need. Whoever has it may cancel a job that works on such an object. */
  manage?: Permission;
}

const products: TypeAccess = { view: 'products.view', edit: 'products.edit' };
const customers: TypeAccess = { view: 'customers.view', edit: 'customers.edit' };
const parameters: TypeAccess = { view: 'parameters.view', edit: 'parameters.edit' };
const priceGrids: TypeAccess = { view: 'priceGrids.view', edit: null, manage: 'priceGrids.edit' };
const priceLists: TypeAccess = { view: 'priceLists.view', edit: null, manage: 'priceLists.edit' };
const simulations: TypeAccess = {
  view: 'simulations.view',
  edit: null,
  manage: 'simulations.edit',
};
const quotes: TypeAccess = { view: 'quotes.view', edit: null, manage: 'quotes.edit' };
const collections: TypeAccess = { view: 'analytics.view', edit: null, manage: 'analytics.edit' };
const manualLists: TypeAccess = {
  view: 'manualLists.view',
  edit: 'manualLists.edit',
  manage: 'manualLists.edit',
};

/** The types that `fetch`, `add`, `update` and their kin reach, with the permission each needs. */
export const OBJECT_TYPES = {
  P: products,
  PX: products,
  PAM: products,
  PXAM: products,
  PCOMP: products,
  PXREF: products,
  PDESC: products,
  PBOM: products,
  PBOME: products,
  C: customers,
  CX: customers,
  CAM: customers,
  CXAM: customers,
  CDESC: customers,
  CA: { view: 'customers.view', edit: null },
  LT: { view: 'parameters.view', edit: null },
  LTV: parameters,
  MLTV: parameters,
  MLTV2: parameters,
  MLTV3: parameters,
  MLTV4: parameters,
  MLTV5: parameters,
  MLTV6: parameters,
  JLTV: parameters,
  JLTV2: parameters,
  MLTVM: parameters,
  JLTVM: parameters,
  F: { view: 'logics.view', edit: null },
  WF: { view: 'workflowLogics.edit', edit: null },
  PG: priceGrids,
  PGI: priceGrids,
  PGIM: priceGrids,
  PL: priceLists,
  PLI: priceLists,
  PLIM: priceLists,
  SIM: simulations,
  SIMI: simulations,
  SIMIM: simulations,
  MPL: manualLists,
  MPLI: manualLists,
  MPLAM: manualLists,
  DCR: { view: 'changeRequests.view', edit: null },
  DCRT: { view: 'changeRequests.view', edit: null },
  CFS: { view: 'fieldSets.view', edit: 'fieldSets.edit', manage: 'fieldSets.edit' },
  Q: quotes,
  QLI: quotes,
  QT: { view: 'quotes.view', edit: 'quotes.administer' },
  PR: quotes,
  DLV: { view: 'settings.edit', edit: null },
  JST: { view: 'jobs.view', edit: null },
  DM: collections,
  DMDS: collections,
  DMDL: { ...collections, edit: 'analytics.edit' },
  DB: { view: 'dashboards.view', edit: 'dashboards.edit' },
} as const satisfies Record<string, TypeAccess>;

export type ObjectType = keyof typeof OBJECT_TYPES;

function isObjectType(code: string): code is ObjectType {
  return Object.hasOwn(OBJECT_TYPES, code);
}

/** Reads a type code. `PX10` and `CX20` name an extension with its width, which adds nothing. */
export function toObjectType(code: string): ObjectType | null {
  const plain = code.replace(/^([PC]X)\d+$/, '$1');
  return isObjectType(plain) ? plain : null;
}
