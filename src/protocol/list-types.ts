import type { Permission } from './permissions.ts';

export type ListTypeCode = 'PL' | 'PG' | 'SIM';

/** A kind of list whose items a logic prices. */
export interface ListType {
  code: ListTypeCode;
  itemCode: `${ListTypeCode}I`;
  /** Of the metadata that says which element each result attribute holds. */
  columnCode: `${ListTypeCode}IM`;
  noun: string;
  /** The start of its commands' names. */
  manager: string;
  /** The field in which an item names its list. */
  idField: string;
  /** The `trackerType` of its calculations. */
  jobType: string;
  view: Permission;
  edit: Permission;
}

export const PRICE_LISTS: ListType = {
  code: 'PL',
  itemCode: 'PLI',
  columnCode: 'PLIM',
  noun: 'price list',
  manager: 'pricelistmanager',
  idField: 'pricelistId',
  jobType: 'PRICELIST',
  view: 'priceLists.view',
  edit: 'priceLists.edit',
};

export const PRICE_GRIDS: ListType = {
  code: 'PG',
  itemCode: 'PGI',
  columnCode: 'PGIM',
  noun: 'price grid',
  manager: 'pricegridmanager',
  idField: 'priceGridId',
  jobType: 'PRICEGRID',
  view: 'priceGrids.view',
  edit: 'priceGrids.edit',
};

export const SIMULATIONS: ListType = {
  code: 'SIM',
  itemCode: 'SIMI',
  columnCode: 'SIMIM',
  noun: 'simulation',
  manager: 'simulationmanager',
  idField: 'simulationId',
  jobType: 'SIMULATION',
  view: 'simulations.view',
  edit: 'simulations.edit',
};

export const LIST_TYPES: readonly ListType[] = [PRICE_LISTS, PRICE_GRIDS, SIMULATIONS];

export function findListType(code: string | undefined): ListType | undefined {
  return LIST_TYPES.find((type) => type.code === code);
}

export function listTypeOfItems(itemCode: string): ListType | undefined {
  return LIST_TYPES.find((type) => type.itemCode === itemCode);
}
