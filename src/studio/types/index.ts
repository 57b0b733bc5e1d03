import { commands } from '../../client/index.ts';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import type { ObjectType } from '../object-type.ts';
import { datamarts, dataSources } from './collections.ts';
import { dashboards } from './dashboards.ts';
import { dataLoads } from './data-loads.ts';
import { billsOfMaterials, competition } from './details.ts';
import { extensionType } from './extensions.ts';
import { fieldSets } from './field-sets.ts';
import { logicType } from './logics.ts';
import { masterDataType } from './master-data.ts';
import { options } from './options.ts';
import { parameters } from './parameters.ts';
import { priceGrids } from './price-grids.ts';
import { quoteTypes } from './quote-types.ts';

/** In the order of importing: what others refer to comes first. */
export const OBJECT_TYPES: readonly ObjectType[] = [
  options,
  masterDataType('Product', PRODUCTS),
  masterDataType('Customer', CUSTOMERS),
  extensionType('Product', PRODUCTS),
  extensionType('Customer', CUSTOMERS),
  competition,
  billsOfMaterials,
  parameters,
  logicType('Logic', 'CalculationLogic', 'F', commands.logics),
  logicType('Workflow logic', 'WorkflowFormula', 'WF', commands.workflowLogics),
  dataSources,
  datamarts,
  dataLoads,
  dashboards,
  priceGrids,
  fieldSets,
  quoteTypes,
];

export function typeOwning(path: string): ObjectType | undefined {
  return OBJECT_TYPES.find(({ owns }) => owns.test(path));
}

/** Whether a path is, or leads through, a folder or file of one of the types. */
export function isWithinType(path: string): boolean {
  const segments = path.toLowerCase().split('/');
  return OBJECT_TYPES.some(({ entries }) =>
    entries.some((entry) => segments.includes(entry.toLowerCase())),
  );
}
